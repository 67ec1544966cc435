#include "algorithms/sensitivity/dependence/sample_measure.hpp"

#include <boost/sort/spreadsort/integer_sort.hpp>

#include "algorithms/sensitivity/estimation/given_data.hpp"
#include "algorithms/sensitivity/estimation/growing_design.hpp"
#include "algorithms/sensitivity/estimation/sample_table.hpp"
#include "algorithms/sensitivity/estimation/stages.hpp"

namespace sonde {
namespace {

/// Returns a whole number that is ordered as the values are. Boost's `float_sort` would take the difference of signed
/// keys, which overflows for values of both signs.
std::uint64_t sort_key(double value) {
  constexpr std::uint64_t sign = std::uint64_t{1} << 63U;
  const auto bits = std::bit_cast<std::uint64_t>(value + 0.0);  // The sum turns -0 into 0.
  return value < 0 ? ~bits : bits | sign;
}

constexpr std::size_t least_measured_rows = 20;

Sensitivity ranking_by_first(const std::vector<Index>& indices) {
  return Sensitivity::of_axes(values_named(indices, indices.front().name));
}

Sensitivity measure_own_design(Context& context, const SampleMeasure& measure) {
  const std::size_t n = context.dimension();
  require_affordable(context, context.number("samples"), context.number("samples") * real(3 * n * sizeof(double)));
  const Box box = design_box(context);
  GrowingDesign design(context, n, 1);
  Vector inputs;
  const auto point_at = [&](const Vector& unit, std::size_t /*column*/) {
    Vector x = box.at(unit);
    context.variables().project(x);
    inputs.insert(inputs.end(), x.begin(), x.end());
    return x;
  };
  return ranking_by_first(estimate_in_stages(context, {context.count("samples"), 1, true}, [&](std::size_t rows) {
    const arma::vec outputs = design.outputs(rows, point_at);
    const SampleTable data(arma::mat(inputs.data(), n, rows).t(), outputs, least_measured_rows);
    note_dropped_rows(context, rows - data.y.n_elem, rows);
    return measure(context, data.x, outputs(arma::find_finite(outputs)));
  }));
}

}  // namespace

Sensitivity measure_sample(Context& context, const Sample& sample, const SampleMeasure& measure) {
  const SampleTable data(sample, least_measured_rows);
  // The table's outputs are centred, which could merge those of a heavy tail's other end.
  arma::vec outputs(sample.points.size());
  std::ranges::transform(sample.points, outputs.begin(), &Point::value);
  return ranking_by_first(estimate_in_stages(context, {outputs.n_elem}, [&](std::size_t rows) {
    if (rows == outputs.n_elem) return measure(context, data.x, outputs);
    // A table may be sorted, so a part of it is drawn at random.
    const arma::uvec part =
        arma::conv_to<arma::uvec>::from(context.random().branch("rows").permutation(outputs.n_elem)).head(rows);
    return measure(context, SampleTable(data.x.rows(part), outputs(part), least_measured_rows).x, outputs(part));
  }));
}

StepType measuring_analyzer(StepType type, const SampleMeasure& measure) {
  type.parameters.push_back(
      parameter::whole("samples", unset, at_least(least_measured_rows),
                       "With this, it evaluates so many points of a Sobol' sequence instead of reading a sample."));
  type.parameters.push_back(half_samples_parameter());
  type.parameters.push_back(radius_parameter());
  type.parameters = with_stage_parameters(std::move(type.parameters));
  return given_data_analyzer(
      std::move(type),
      [measure](Context& context, const Sample& sample) { return measure_sample(context, sample, measure); },
      [measure](Context& context) { return measure_own_design(context, measure); });
}

arma::vec rank_shares(const arma::vec& values) {
  using Entry = std::pair<std::uint64_t, std::size_t>;
  std::vector<Entry> sorted(values.n_elem);
  for (std::size_t k = 0; k < sorted.size(); ++k) sorted[k] = {sort_key(values[k]), k};
  boost::sort::spreadsort::integer_sort(
      sorted.begin(), sorted.end(), [](const Entry& entry, unsigned offset) { return entry.first >> offset; },
      [](const Entry& a, const Entry& b) { return a.first < b.first; });
  arma::vec shares(values.n_elem, arma::fill::none);
  for (std::size_t first = 0, end = 0; first < sorted.size(); first = end) {
    while (end < sorted.size() && sorted[end].first == sorted[first].first) ++end;
    for (std::size_t k = first; k < end; ++k) shares[sorted[k].second] = real(first + end) / real(2 * sorted.size());
  }
  return shares;
}

std::vector<arma::uvec> half_samples(Context& context, std::size_t rows) {
  std::vector<arma::uvec> halves(context.analyzing() && context.count("resamples") > 1 ? context.count("resamples")
                                                                                       : 0);
  Random random = context.random().branch("halves");
  for (arma::uvec& half : halves)
    half = arma::sort(arma::conv_to<arma::uvec>::from(random.permutation(rows)).head(rows / 2));
  return halves;
}

double margin_of(const arma::vec& replicates) {
  const arma::vec finite = replicates(arma::find_finite(replicates));
  if (finite.n_elem < 2) return not_a_number;
  // These are the first terms of Student's quantile in the degrees of freedom (Abramowitz and Stegun, 26.7.5).
  const double freedom = real(finite.n_elem - 1);
  return (1.96 + 2.37 / freedom + 2.82 / square(freedom)) * arma::stddev(finite);
}

double dummy_level(Context& context, std::size_t rows, const std::function<double(const arma::vec&)>& statistic) {
  constexpr std::size_t dummies = 39;  // The second largest of these leaves 2 in 40 above it.
  if (!context.analyzing() || context.count("resamples") < 2) return not_a_number;
  Random random = context.random().branch("dummies");
  arma::vec levels(dummies);
  for (double& level : levels)
    level = statistic((arma::conv_to<arma::vec>::from(random.permutation(rows)) + 0.5) / real(rows));
  return arma::vec(arma::sort(levels))[dummies - 2];
}

void add_dummy(std::vector<Index>& indices, double level) {
  if (!std::isnan(level)) indices.push_back({.name = "dummy", .value = level});
}

Parameter half_samples_parameter() {
  return parameter::whole("resamples", "20", between(0, 1000),
                          "The number of random halves of the rows behind the 95 % intervals of an analysis. With 0 "
                          "there are no intervals, and no `dummy`.");
}

}  // namespace sonde
