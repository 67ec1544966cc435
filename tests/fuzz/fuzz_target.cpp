// The libFuzzer target of the parser that SONDE_PARSER names. `make fuzz` runs them all.

#include <filesystem>
#include <fstream>

#include "tests/support/parsers.hpp"

namespace {

const sonde::testing::Parser& fuzzed_parser() {
  static const sonde::testing::Parser& parser = sonde::testing::parsers().at(SONDE_PARSER);
  return parser;
}

}  // namespace

/// Seeds the corpus, which is the last argument.
extern "C" int LLVMFuzzerInitialize(const int* count, char*** arguments) {  // NOLINT(readability-identifier-naming)
  const std::filesystem::path corpus = (*arguments)[*count - 1];
  for (std::size_t k = 0; k < fuzzed_parser().examples.size() && is_directory(corpus); ++k) {
    std::ofstream(corpus / ("example" + std::to_string(k)), std::ios::binary) << fuzzed_parser().examples[k];
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {  // NOLINT(readability-identifier-naming)
  fuzzed_parser().feed({bytes, size});
  return 0;
}
