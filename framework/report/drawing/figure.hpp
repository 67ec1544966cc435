#pragma once

#include <string>

namespace sonde {

/// A chart, and the numbers that it draws.
struct Figure {
  std::string title;
  std::string svg;
  std::string csv;
};

}  // namespace sonde
