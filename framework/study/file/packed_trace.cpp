#include "framework/study/file/packed_trace.hpp"

namespace sonde {

Vector packed(const std::vector<TraceRow>& trace) {
  Vector numbers;
  numbers.reserve(4 * trace.size());
  for (const TraceRow& row : trace)
    numbers.insert(numbers.end(), {real(row.evaluation), row.value, row.violation, real(row.author)});
  return numbers;
}

std::vector<TraceRow> unpacked_trace(const Vector& numbers) {
  std::vector<TraceRow> trace(numbers.size() / 4);
  for (std::size_t i = 0; i < trace.size(); ++i) {
    trace[i] = {static_cast<std::size_t>(numbers[4 * i]), numbers[4 * i + 1], numbers[4 * i + 2],
                static_cast<std::size_t>(numbers[4 * i + 3])};
  }
  return trace;
}

}  // namespace sonde
