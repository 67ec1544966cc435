#include <yaml-cpp/emitter.h>

#include <algorithm>

#include "sonde/pipeline/yaml.hpp"

namespace sonde {
namespace {

void emit(YAML::Emitter& out, const Tree& tree) {
  if (tree.is_empty()) out << YAML::Null;
  if (tree.is_scalar()) out << tree.scalar;
  if (!tree.is_list() && !tree.is_map()) return;
  if (std::ranges::all_of(tree.children, &Tree::is_scalar) && tree.children.size() <= 4) out << YAML::Flow;
  out << (tree.is_map() ? YAML::BeginMap : YAML::BeginSeq);
  for (const Tree& child : tree.children) {
    if (tree.is_map()) out << YAML::Key << child.key << YAML::Value;
    emit(out, child);
  }
  out << (tree.is_map() ? YAML::EndMap : YAML::EndSeq);
}

}  // namespace

std::string yaml_text(const Tree& tree) {
  YAML::Emitter out;
  emit(out, tree);
  return std::string(out.c_str()) + '\n';
}

}  // namespace sonde
