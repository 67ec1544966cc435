#include <sonde/plugin.hpp>

namespace sonde {
namespace {

/// Tries a random step from the incumbent. Its size grows with each success and shrinks with each failure.
class AdaptiveStep final : public Step {
 public:
  Outcome iterate(Context& context) override {
    if (size_ == 0) size_ = context.number("size");
    Vector x = context.incumbent().x();
    const Vector direction = context.random().unit_vector(x.size());
    for (std::size_t i = 0; i < x.size(); ++i) x[i] += size_ * context.variables().scale()[i] * direction[i];
    context.evaluate(std::move(x));
    size_ *= context.improved() ? 1.5 : 0.9;
    return size_ < 1e-12 ? Outcome::finished("min_step") : context.progress();
  }

 private:
  double size_ = 0;
};

const Registration step{StepType{
    .name = "my_name",
    .about = "Tries a random step from the incumbent, and adapts its size.",
    .example = "my_name: {size: 0.5}",
    .parameters = {parameter::number("size", "1", above(0), "The first step, in tenths of each variable's range.")},
    .make = stateful<AdaptiveStep>,
}};

}  // namespace
}  // namespace sonde
