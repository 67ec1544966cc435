#include "framework/pipeline/sweep.hpp"

#include <fmt/format.h>

#include <utility>

namespace sonde {
namespace {

constexpr std::size_t max_variants = 10'000;

std::vector<Variant> variants_of(const Tree& tree, const std::string& name);

void require_few(std::size_t variants, const Tree& tree) {
  if (variants > max_variants) {
    throw InputError(tree.where, fmt::format("the sweeps multiply to over {} algorithms", max_variants));
  }
}

std::vector<Variant> choices_of(const Tree& sweep, const std::string& name) {
  const Tree& choices = sweep.at("sweep");
  if (sweep.children.size() > 1) sweep.expected("'sweep' alone in its map");
  if (!choices.is_list() || choices.children.empty()) choices.expected("a list of choices");
  std::vector<Variant> variants;
  for (const Tree& choice : choices.children) {
    for (Variant& variant : variants_of(choice, name)) {
      variant.settings = {{name, variant.pipeline.flow()}};
      variant.pipeline.key = sweep.key;
      variant.pipeline.key_line = sweep.key_line;
      variants.push_back(std::move(variant));
    }
    require_few(variants.size(), sweep);
  }
  return variants;
}

std::vector<Variant> variants_of(const Tree& tree, const std::string& name) {
  if (const Tree* tune = tree.find("tune")) {
    throw InputError(tune->key_location(), "'tune' is a reserved word: 'sonde tune' finds a value for this place");
  }
  if (tree.find("sweep") != nullptr) return choices_of(tree, name);
  std::vector<Variant> variants{{tree}};
  for (std::size_t i = 0; i < tree.children.size(); ++i) {
    const std::vector<Variant> options = variants_of(tree.children[i], tree.is_map() ? tree.children[i].key : name);
    if (options.front().settings.empty()) continue;
    require_few(variants.size() * options.size(), tree);
    for (const Variant& earlier : std::exchange(variants, {})) {
      for (const Variant& option : options) {
        Variant& combined = variants.emplace_back(earlier);
        combined.pipeline.children[i] = option.pipeline;
        combined.settings.insert(combined.settings.end(), option.settings.begin(), option.settings.end());
      }
    }
  }
  return variants;
}

}  // namespace

std::string Variant::label(const std::string& base) const {
  std::string choices;
  for (const auto& [parameter, value] : settings) choices += fmt::format(";{}={}", parameter, value);
  return settings.empty() ? base : fmt::format("{}[{}]", base, choices.substr(1));
}

double count_variants(const Tree& pipeline) {
  const Tree* choices = pipeline.find("sweep");
  double count = choices != nullptr ? 0 : 1;
  for (const Tree& part : choices != nullptr ? choices->children : pipeline.children) {
    count = choices != nullptr ? count + count_variants(part) : count * count_variants(part);
    require_few(to_count(count), pipeline);
  }
  return std::max(count, 1.0);
}

std::vector<Variant> expand_sweeps(const Tree& pipeline) { return variants_of(pipeline, "step"); }

}  // namespace sonde
