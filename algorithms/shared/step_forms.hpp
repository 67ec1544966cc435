#pragma once

#include <memory>

#include <sonde/step/step.hpp>

namespace sonde {

/// A method that needs each value before it chooses the next point has another form for several slots. The first call
/// decides between the two.
template <class SerialForm, std::unique_ptr<Step> (*make_batch_form)()>
class StepWithForms final : public Step {
 public:
  Outcome iterate(Context& context) override {
    constexpr std::size_t most_variables = 200;  // A round of a batch form takes O(n³) of its own time.
    const bool uses_batches = context.slots() > 1 && context.dimension() <= most_variables;
    if (!form_) form_ = uses_batches ? make_batch_form() : std::make_unique<SerialForm>();
    return form_->iterate(context);
  }

 private:
  std::unique_ptr<Step> form_;
};

}  // namespace sonde
