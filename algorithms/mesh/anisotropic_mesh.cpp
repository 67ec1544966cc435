// The granular mesh of Audet, Le Digabel and Tribes (2019). Each variable has a frame u a 10^b with a in {1, 2, 5},
// and a mesh size u 10^(b - |b - b0|), where b0 is the first b. The unit u is the granularity, or else the first frame.

#include <algorithm>
#include <array>

#include "algorithms/mesh/mesh_rule.hpp"

namespace sonde {
namespace {

/// Rung 0 of the ladder is 1, followed by 2, 5, 10 and so on. Below the lowest, a frame holds over 2^53 mesh steps.
constexpr int lowest_rung = -45;
constexpr int highest_rung = 900;

int decade_of(int rung) { return (rung - lowest_rung) / 3 + lowest_rung / 3; }

double power_of_ten(int exponent) {
  constexpr int least = 2 * lowest_rung / 3;
  static const auto table = [] {
    std::array<double, highest_rung / 3 - least + 1> powers{};
    for (std::size_t i = 0; i < powers.size(); ++i) powers[i] = std::pow(10.0, real(i) + least);
    return powers;
  }();
  return table[static_cast<std::size_t>(exponent - least)];
}

double mantissa_of(int rung) { return std::array{1.0, 2.0, 5.0}[static_cast<std::size_t>(rung - lowest_rung) % 3]; }

double height_of(int rung) { return mantissa_of(rung) * power_of_ten(decade_of(rung)); }

int rung_nearest(double height) {
  int rung = 0;
  while (rung < highest_rung && height >= (height_of(rung) + height_of(rung + 1)) / 2) ++rung;
  return rung;
}

/// The frame and the mesh of one variable.
struct Ladder {
  double unit;
  double scale;
  bool granular;
  int first_decade;
  int rung;

  int usable_rung() const { return granular ? std::max(rung, 0) : rung; }
  double frame() const { return unit * height_of(usable_rung()); }
  double mesh_size() const { return unit * power_of_ten(mesh_decade()); }
  double reach() const { return mantissa_of(usable_rung()) * power_of_ten(decade_of(usable_rung()) - mesh_decade()); }

  int mesh_decade() const {
    const int decade = decade_of(usable_rung());
    const int mesh = decade - std::abs(decade - first_decade);
    return granular ? std::max(mesh, 0) : mesh;
  }
};

class AnisotropicMesh final : public MeshRule {
 public:
  AnisotropicMesh(const Variables& variables, double frame) {
    for (std::size_t i = 0; i < variables.size(); ++i) {
      const double scale = variables.scale()[i];
      const double granularity = variables.granularity()[i];
      const bool granular = granularity > 0;
      const int rung = granular ? rung_nearest(frame * scale / granularity) : 0;
      ladders_.push_back({granular ? granularity : frame * scale, scale, granular, decade_of(rung), rung});
    }
    all_granular_ = std::ranges::all_of(ladders_, &Ladder::granular);
  }

  void enlarge(const Context& context, const Vector& move) override {
    const double anisotropy = context.number("anisotropy");
    const double max_frame = context.number("max_frame");
    double least_reach = infinity;
    for (const Ladder& ladder : ladders_) {
      if (!ladder.granular) least_reach = std::min(least_reach, ladder.reach());
    }
    for (std::size_t i = 0; i < ladders_.size(); ++i) {
      Ladder& ladder = ladders_[i];
      const bool took_part = std::abs(move[i]) > anisotropy * ladder.frame();
      const bool lags = !ladder.granular && ladder.rung < 0 && ladder.reach() > square(least_reach);
      if (!took_part && !lags) continue;
      const int higher = std::min(ladder.usable_rung() + 1, highest_rung);
      const bool spans_box = ladder.frame() >= context.variables().extent(i) * ladder.scale;
      if (!spans_box && ladder.unit * height_of(higher) <= max_frame * ladder.scale) ladder.rung = higher;
    }
  }

  void shrink(const Context& /*context*/) override {
    exhausted_ = true;
    for (Ladder& ladder : ladders_) {
      // With nothing else to converge, granular rungs sink on, and count the polls that failed at the granularity.
      if (ladder.rung <= (ladder.granular && !all_granular_ ? 0 : lowest_rung)) continue;
      --ladder.rung;
      exhausted_ = false;
    }
  }

  double frame() const override {
    double largest = 0;
    for (const Ladder& ladder : ladders_) {
      const bool at_granularity = ladder.granular && !all_granular_ && ladder.rung == 0;
      if (!at_granularity) largest = std::max(largest, ladder.unit * height_of(ladder.rung) / ladder.scale);
    }
    return largest;
  }

  bool exhausted() const override { return exhausted_; }

  void describe(const Variables& /*variables*/, Mesh& mesh) const override {
    for (std::size_t i = 0; i < ladders_.size(); ++i) {
      mesh.size[i] = ladders_[i].mesh_size();
      mesh.reach[i] = std::min(ladders_[i].reach(), largest_exact_integer);
    }
  }

 private:
  std::vector<Ladder> ladders_;
  bool all_granular_ = false;
  bool exhausted_ = false;
};

}  // namespace

std::unique_ptr<MeshRule> anisotropic_mesh(const Variables& variables, double frame) {
  return std::make_unique<AnisotropicMesh>(variables, frame);
}

}  // namespace sonde
