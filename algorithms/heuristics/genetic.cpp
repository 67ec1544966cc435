#include <algorithm>
#include <cassert>
#include <utility>

#include <sonde/toolkit/box_solver.hpp>

#include "algorithms/heuristics/genetic_operators.hpp"
#include "algorithms/heuristics/inherited_words.hpp"
#include "algorithms/sampling/sampler.hpp"
#include "algorithms/shared/memory.hpp"

namespace sonde::genetics {
namespace {

struct Individual {
  Genes genes;
  Point point;

  bool better_than(const Individual& other) const { return point.better_than(other.point); }
};

bool is_binary(const Context& context) { return context.word("coding") == "binary"; }

class Genetic final : public BoxSolver {
  void begin(Context& context, const Box& box) override {
    const std::size_t size = context.count("population");
    bits_ = is_binary(context) ? context.count("bits") : 0;
    require_memory(4 * real(size) * real(genes_of(Vector(context.dimension())).size()), "the population");
    // A population that has stagnated is replaced. Any other stays, with its genes taken in the new box.
    const bool has_stagnated = failures_ >= context.count("patience");
    if (has_stagnated) population_.clear();
    for (Individual& individual : population_) individual.genes = genes_of(box.unit_of(individual.point.x()));
    if (population_.empty()) {
      std::vector<Genes> genomes = latin_hypercube_design(size - 1, context.dimension(), context.random());
      for (Genes& genes : genomes) genes = genes_of(genes);
      population_ = evaluate_genomes(context, box, std::move(genomes));
      population_.push_back({.point = context.incumbent()});
      inserts_incumbent_ = true;
    }
    failures_ = 0;
  }

  void take_up(Context& /*context*/) override {
    inserts_incumbent_ = true;
    failures_ = 0;
  }

  Stop search(Context& context, const Box& box) override {
    if (std::exchange(inserts_incumbent_, false)) {
      population_.back() = {genes_of(box.unit_of(context.incumbent().x())), context.incumbent()};
      std::ranges::stable_sort(population_, &Individual::better_than);
    }
    assert(population_.size() >= 2);
    reinsert(context, evaluate_genomes(context, box, offspring(context, box)));
    failures_ = context.improved() ? 0 : failures_ + 1;
    return failures_ >= context.count("patience") ? "stagnation" : "";
  }

  Genes genes_of(const Vector& unit) const { return bits_ > 0 ? encode(unit, bits_) : unit; }
  Vector point_of(const Genes& genes, const Box& box) const { return box.at(bits_ > 0 ? decode(genes, bits_) : genes); }

  std::vector<Individual> evaluate_genomes(Context& context, const Box& box, std::vector<Genes> genomes) const {
    std::vector<Vector> points;
    points.reserve(genomes.size());
    for (const Genes& genes : genomes) points.push_back(point_of(genes, box));
    const std::vector<Point> evaluated = context.evaluate_batch(std::move(points));
    std::vector<Individual> individuals;
    for (std::size_t k = 0; k < genomes.size(); ++k) individuals.push_back({std::move(genomes[k]), evaluated[k]});
    return individuals;
  }

  std::vector<Genes> offspring(Context& context, const Box& box) const {
    const std::size_t size = population_.size();
    const Vector fitness = fitness_of_population(context);
    const Vector deviations = is_binary(context) ? Vector() : mutation_sizes(context);
    std::vector<Genes> children(context.word("reinsertion") == "weakest" ? (size + 1) / 2 : size);
    for (Genes& child : children) {
      const std::size_t mother = select(context, fitness);
      std::size_t father = select(context, fitness);
      if (father == mother) father = (mother + 1) % size;
      child = crossed(context, population_[mother].genes, population_[father].genes);
      mutate(context, child, deviations);
      if (context.variables().unordered().empty()) continue;
      Vector x = point_of(child, box);
      inherit_words(context, x, population_[mother].point.x(), population_[father].point.x());
      child = genes_of(box.unit_of(std::move(x)));
    }
    return children;
  }

  Vector fitness_of_population(const Context& context) const {
    if (context.word("fitness") == "rank") return rank_fitness(population_.size(), context.number("pressure"));
    Vector values;
    for (const Individual& individual : population_) values.push_back(merit(individual.point));
    return value_fitness(values);
  }

  std::size_t select(Context& context, const Vector& fitness) const {
    const std::size_t size = population_.size();
    if (context.word("selection") == "roulette") return roulette(fitness, context.random());
    if (context.word("selection") == "tournament") return tournament(size, context.count("entrants"), context.random());
    return context.random().below(std::min(size, context.count("elite")));
  }

  static Genes crossed(Context& context, const Genes& mother, const Genes& father) {
    if (context.random().uniform() >= context.number("crossover_rate")) return mother;
    if (is_binary(context) || context.word("crossover") == "one_point")
      return one_point_crossover(mother, father, context.random());
    return intermediate_crossover(mother, father, context.number("extension"), context.random());
  }

  static void mutate(Context& context, Genes& child, const Vector& deviations) {
    const double rate =
        context.word("mutation_rate") == "auto" ? 1 / real(child.size()) : context.number("mutation_rate");
    if (is_binary(context)) {
      flip_bits(child, rate, context.random());
      return;
    }
    Vector sizes = deviations;
    // The size is log-uniform between the population's spread and a share of the box, which was chosen by trial. Sizes
    // over many scales keep a population both moving and precise, however close together it has come.
    constexpr double widest_size = 0.3;
    if (context.word("mutation_size") == "auto") {
      const double share = context.random().uniform();
      for (double& size : sizes) size = std::pow(size, 1 - share) * std::pow(widest_size, share);
    }
    add_gaussians(child, rate, sizes, context.random());
    for (double& gene : child) gene = std::clamp(gene, 0.0, 1.0);
  }

  /// Returns each gene's standard deviation of mutation, in the unit cube. Under `auto` it is the population's mean
  /// distance from its best member in that gene.
  Vector mutation_sizes(const Context& context) const {
    constexpr double least_spread = 1e-9;  // A population of copies must still mutate.
    Vector sizes(context.dimension(),
                 context.word("mutation_size") == "auto" ? least_spread : context.number("mutation_size"));
    if (context.word("mutation_size") != "auto") return sizes;
    for (const Individual& individual : population_) {
      for (std::size_t i = 0; i < sizes.size(); ++i) {
        sizes[i] += std::abs(individual.genes[i] - population_.front().genes[i]) / real(population_.size());
      }
    }
    return sizes;
  }

  void reinsert(const Context& context, std::vector<Individual> children) {
    const std::size_t size = population_.size();
    assert(children.size() <= size);
    if (context.word("reinsertion") == "strongest") {
      // Children that copy a member are dropped, or they would soon fill the population.
      std::erase_if(children, [&](const Individual& child) {
        return std::ranges::any_of(
            population_, [&](const Individual& known) { return known.point.number() == child.point.number(); });
      });
    } else {
      population_.resize(size - children.size());
    }
    std::ranges::move(children, std::back_inserter(population_));
    std::ranges::stable_sort(population_, &Individual::better_than);
    population_.resize(size);
  }

  std::vector<Individual> population_;  ///< The best comes first.
  std::size_t bits_ = 0;                ///< Each variable has this many bits, or 0 in real coding.
  std::size_t failures_ = 0;
  bool inserts_incumbent_ = false;  ///< The incumbent is to replace the weakest.
};

const Registration genetic_step{StepType{
    .name = "genetic",
    .kind = StepKind::solver,
    .about = "A genetic algorithm. Each call breeds one generation by selection, crossover and mutation, evaluates it "
             "as one batch, and reinserts it into the population.",
    .example = "genetic: {coding: binary, selection: roulette}",
    .parameters =
        {
            parameter::whole("population", "20", between(2, 1e7),
                             "The number of individuals. The first population is the incumbent and a Latin hypercube."),
            parameter::choice("coding", {"real", "binary"},
                              "`real` has one gene for each variable, which mutates by a normal step. `binary` has the "
                              "bits of a Gray code, which mutate by flipping."),
            parameter::whole("bits", "20", between(1, 52), "The number of bits for each variable, in binary coding."),
            parameter::choice("selection", {"tournament", "roulette", "elitist"},
                              "How a parent is chosen. `tournament` takes the best of some random `entrants`, "
                              "`roulette` draws in proportion to `fitness`, and `elitist` draws among the `elite`."),
            parameter::whole("entrants", "2", at_least(1), "The number of individuals in a tournament."),
            parameter::choice(
                "fitness", {"rank", "value"},
                "The fitness for roulette selection. `rank` is linear in the rank. `value` is f_worst - f + 1."),
            parameter::number("pressure", "2", between(1, 2),
                              "The selective pressure: the rank fitness of the best individual, where the mean is 1."),
            parameter::whole("elite", "5", at_least(1), "How many of the best are parents, under elitist selection."),
            parameter::choice(
                "crossover", {"intermediate", "one_point"},
                "`intermediate` draws each gene between the parents' genes, or a little beyond. `one_point` takes one "
                "parent's genes up to a random cut, and then the other's. Binary coding always uses `one_point`."),
            parameter::number(
                "crossover_rate", "0.9", between(0, 1),
                "The probability that a child comes from crossover. Otherwise it copies one parent before it mutates."),
            parameter::number(
                "extension", "0.25", at_least(0),
                "How far intermediate crossover may go beyond a parent, as a share of the distance between the two."),
            parameter::number("mutation_rate", "auto", between(0, 1),
                              "The probability that a gene mutates. `auto` mutates one gene of each child on average.")
                .or_word("auto"),
            parameter::number("mutation_size", "auto", above(0),
                              "The standard deviation of a real gene's mutation, as a share of the box's width. `auto` "
                              "draws it log-uniformly between the population's spread and 0.3.")
                .or_word("auto"),
            parameter::choice(
                "reinsertion", {"strongest", "weakest", "all"},
                "Who survives. `strongest` keeps the best of parents and children together. With `weakest`, children "
                "replace the weaker half of the population, and with `all`, the whole of it."),
            parameter::whole("patience", "100", at_least(1).or_infinite(),
                             "It finishes after this many generations in a row without an improvement."),
            box_radius_parameter(),
        },
    .make = stateful<Genetic>,
    .words = Words::handled,
}};

}  // namespace
}  // namespace sonde::genetics
