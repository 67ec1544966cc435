#pragma once

#include <string>
#include <string_view>

#include "framework/core/base/words.hpp"

namespace sonde {

/// Text that is safe in HTML and SVG, also inside an attribute.
std::string escaped(std::string_view text);

/// ASCII letters and digits between hyphens: "Data-profile-tau-1e-3".
std::string file_name_for(std::string text);

/// Of UTF-8 text.
std::size_t character_count(std::string_view text);

/// At most that many characters, the last of which is an ellipsis if there were more.
std::string shortened(std::string text, std::size_t characters);

/// "10⁻³".
std::string power_of_ten_text(int exponent);

}  // namespace sonde
