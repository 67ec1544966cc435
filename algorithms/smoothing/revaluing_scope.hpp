#pragma once

#include <sonde/core/step.hpp>

namespace sonde {

/// A wrapper that puts values of its own on the evaluations of its steps.
class Revaluer {
 public:
  virtual ~Revaluer() = default;

  virtual const History& history() const = 0;
  virtual const Point& incumbent() const = 0;

  /// The point that the steps get for the evaluations of one proposal.
  virtual Point revalue(const Context& context, std::span<const Point> raw) = 0;

  /// After a batch, also one that was cut short.
  virtual void conclude(Context& context) = 0;
};

/// Evaluates each proposal a number of times, and shows its steps what the revaluer makes of that.
class RevaluingScope final : public NestedScope {
 public:
  RevaluingScope(Context& context, Revaluer& revaluer, std::size_t repeats = 1)
      : NestedScope(context.scope()), context_(context), revaluer_(revaluer), repeats_(repeats) {}

  void submit(std::span<Proposal> proposals) override;
  const History& history() const override { return revaluer_.history(); }
  const Point& incumbent() const override { return revaluer_.incumbent(); }
  void recommend(const Recommendation& recommendation) override;

  /// Rounded up, so that the last proposal spends the rest.
  std::size_t budget_left() const override { return (parent().budget_left() + repeats_ - 1) / repeats_; }

 private:
  void collect(std::span<const Proposal> repeated, std::span<Proposal> proposals);

  Context& context_;
  Revaluer& revaluer_;
  std::size_t repeats_;
};

}  // namespace sonde
