#include "framework/pipeline/inclusions.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/topological_sort.hpp>
#include <map>

namespace sonde {

struct Inclusions::Graph {
  boost::adjacency_list<boost::setS, boost::vecS, boost::directedS> uses;
  std::map<std::string, std::size_t> vertices;

  std::size_t vertex(const std::string& file) { return vertices.emplace(file, vertices.size()).first->second; }
};

Inclusions::Inclusions() : graph_(std::make_unique<Graph>()) {}
Inclusions::~Inclusions() = default;

bool Inclusions::add(const std::string& using_file, const std::string& recipe_file) {
  boost::add_edge(graph_->vertex(using_file), graph_->vertex(recipe_file), graph_->uses);
  try {
    std::vector<std::size_t> order;
    boost::topological_sort(graph_->uses, std::back_inserter(order));
  } catch (const boost::not_a_dag&) {
    return false;
  }
  return true;
}

}  // namespace sonde
