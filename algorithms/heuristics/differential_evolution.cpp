// Differential evolution (Storn and Price 1997), with binomial crossover.

#include "algorithms/heuristics/inherited_words.hpp"
#include "algorithms/heuristics/population.hpp"

namespace sonde {
namespace {

class DifferentialEvolution final : public PopulationSolver {
  void prepare(Context& context, const Box& /*box*/, bool /*is_new*/) override {
    weight_ = context.word("weight") == "dither" ? context.random().uniform(0.5, 1) : context.number("weight");
  }

  Vector make_trial(Context& context, const Box& box, std::size_t member) override {
    Random& random = context.random();
    const Vector mutant = mutant_for(context, member);
    Vector trial = population()[member].x;
    const double rate = context.number("crossover_rate");
    const std::size_t forced = random.below(trial.size());
    for (std::size_t i = 0; i < trial.size(); ++i) {
      if (random.uniform() < rate || i == forced) trial[i] = mutant[i];
      // A granular variable may lie half a step outside, so that its end values are as likely as the others.
      const double lower = box.lower()[i] - context.variables().granularity()[i] / 2;
      const double upper = box.upper()[i] + context.variables().granularity()[i] / 2;
      if (const bool is_inside = trial[i] >= lower && trial[i] <= upper; !is_inside)
        trial[i] = std::lerp(lower, upper, random.uniform());
    }
    if (!context.variables().unordered().empty()) {
      const std::size_t donor = context.word("base") == "random" ? three_others(random, member)[0] : best();
      inherit_words(context, trial, population()[member].point.x(), population()[donor].point.x());
    }
    return trial;
  }

  /// The mutant is base + F (a - b).
  Vector mutant_for(Context& context, std::size_t member) const {
    const auto [a, b, c] = three_others(context.random(), member);
    const std::string_view strategy = context.word("base");
    Vector mutant = population()[strategy == "best" ? best() : (strategy == "random" ? c : member)].x;
    if (strategy == "current_to_best") add_difference(mutant, best(), member);
    add_difference(mutant, a, b);
    return mutant;
  }

  void add_difference(Vector& x, std::size_t plus, std::size_t minus) const {
    for (std::size_t i = 0; i < x.size(); ++i) x[i] += weight_ * (population()[plus].x[i] - population()[minus].x[i]);
  }

  std::array<std::size_t, 3> three_others(Random& random, std::size_t member) const {
    std::array<std::size_t, 3> others{member, member, member};
    for (std::size_t& other : others) {
      std::size_t drawn = member;
      while (std::ranges::count(others, drawn) > 0) drawn = random.below(population().size());
      other = drawn;
    }
    return others;
  }

  double weight_ = 0;  ///< The paper calls it F.
};

const Registration differential_evolution_step{StepType{
    .name = "differential_evolution",
    .about = "One generation of differential evolution. Each member is crossed with a mutant, base + F (a - b) for "
             "random members a and b, and the result replaces it unless it is worse. The defaults are SciPy's.",
    .example = "differential_evolution: {population: 12, base: random}",
    .parameters = population_parameters({
        parameter::whole("population", "15 * n", between(4, 1e7),
                         "The number of members. The first are the incumbent and a Latin hypercube."),
        parameter::choice("base", {"best", "random", "current_to_best"},
                          "The mutant's base: the best member (DE/best/1/bin), a random one (DE/rand/1/bin), or the "
                          "member itself, moved by F towards the best."),
        parameter::number("weight", "dither", between(0, 2),
                          "The differential weight F. `dither` draws it between 0.5 and 1 for each generation.")
            .or_word("dither"),
        parameter::number("crossover_rate", "0.7", between(0, 1),
                          "The chance that a variable comes from the mutant. At least one always does."),
    }),
    .make = stateful<DifferentialEvolution>,
    .words = Words::handled,
    .parallel_revision = 2,
}};

}  // namespace
}  // namespace sonde
