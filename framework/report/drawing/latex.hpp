#pragma once

#include <string>
#include <string_view>

namespace sonde {

/// Text that pdfLaTeX sets with no package. A character that it has no glyph for is shown by its code, as U+4E2D.
std::string latex_escaped(std::string_view text);

}  // namespace sonde
