// Particle swarm optimization (Kennedy and Eberhart 1995), with the constriction of Clerc and Kennedy (2002).

#include "algorithms/heuristics/inherited_words.hpp"
#include "algorithms/heuristics/population.hpp"

namespace sonde {
namespace {

/// The population holds the best place that each particle has visited.
class ParticleSwarm final : public PopulationSolver {
  struct Particle {
    Vector position;
    Vector velocity;
  };

  void prepare(Context& context, const Box& box, bool is_new) override {
    if (!is_new) return;
    particles_.clear();
    for (const Member& member : population()) {
      Particle& particle = particles_.emplace_back(Particle{member.x, Vector(member.x.size())});
      for (std::size_t i = 0; i < member.x.size(); ++i)
        particle.velocity[i] = context.random().uniform(-1, 1) * top_speed(context.number("max_velocity"), box, i);
    }
  }

  /// The velocity becomes χ (v + U(0, φ₁) (p - x) + U(0, φ₂) (g - x)), for the particle's best p and its neighbours'
  /// best g.
  Vector make_trial(Context& context, const Box& box, std::size_t member) override {
    auto& [x, v] = particles_[member];
    const Vector& p = population()[member].x;
    const Member& leader = population()[best_neighbour(context, member)];
    const Vector& g = leader.x;
    const double chi = context.number("constriction");
    const double phi_1 = context.number("cognitive");
    const double phi_2 = context.number("social");
    const double max_velocity = context.number("max_velocity");
    for (std::size_t i = 0; i < x.size(); ++i) {
      const double own_pull = context.random().uniform(0, phi_1) * (p[i] - x[i]);
      const double social_pull = context.random().uniform(0, phi_2) * (g[i] - x[i]);
      const double limit = top_speed(max_velocity, box, i);
      v[i] = std::fmin(std::fmax(chi * (v[i] + own_pull + social_pull), -limit), limit);
      const double unconfined = x[i] + v[i];
      x[i] = std::clamp(unconfined, box.lower()[i], box.upper()[i]);
      if (x[i] != unconfined) v[i] = 0;  // A wall absorbs the velocity.
    }
    inherit_words(context, x, population()[member].point.x(), leader.point.x());
    return x;
  }

  std::size_t best_neighbour(const Context& context, std::size_t member) const {
    const std::size_t size = population().size();
    if (context.word("neighbours") == "all" || context.count("neighbours") + 1 >= size) return best();
    const std::size_t each_side = context.count("neighbours") / 2;
    std::size_t found = member;
    for (std::size_t k = size + member - each_side; k <= size + member + each_side; ++k) {
      if (population()[k % size].point.better_than(population()[found].point)) found = k % size;
    }
    return found;
  }

  static double top_speed(double share, const Box& box, std::size_t i) {
    return share * box.upper()[i] - share * box.lower()[i];
  }

  std::vector<Particle> particles_;
};

const Registration particle_swarm_step{StepType{
    .name = "particle_swarm",
    .about = "One generation of a particle swarm. Each particle is drawn towards the best place that it has visited, "
             "and towards the best that its neighbours have. The defaults are pagmo's.",
    .example = "particle_swarm: {population: 10, neighbours: all}",
    .parameters = population_parameters({
        parameter::whole("population", "20", between(2, 1e7),
                         "The number of particles. The first are the incumbent and a Latin hypercube."),
        parameter::whole("neighbours", "4", at_least(2).even_numbers(),
                         "The particles stand in a ring, and each has this many neighbours. With `all`, each follows "
                         "the best of the swarm.")
            .or_word("all"),
        parameter::number("constriction", "0.7298", between(0, 1),
                          "The factor χ, by which each new velocity is multiplied."),
        parameter::number("cognitive", "2.05", between(0, 4),
                          "The greatest pull φ1 towards the particle's own best place."),
        parameter::number("social", "2.05", between(0, 4), "The greatest pull φ2 towards its neighbours' best place."),
        parameter::number("max_velocity", "0.5", {.low = 0, .high = 1, .excludes_low = true},
                          "The greatest move in one variable, as a share of the box."),
    }),
    .make = stateful<ParticleSwarm>,
    .words = Words::handled,
    .parallel_revision = 2,
}};

}  // namespace
}  // namespace sonde
