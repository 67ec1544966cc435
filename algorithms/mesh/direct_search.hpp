#pragma once

#include "algorithms/mesh/mesh_rule.hpp"

namespace sonde {

/// The iteration that the searches on a mesh share: search, poll, then a larger or a smaller frame.
class DirectSearch : public Step {
 public:
  Outcome iterate(Context& context) final;

 protected:
  virtual std::unique_ptr<MeshRule> first_mesh(const Context& context, double frame) const = 0;
  virtual void poll(Context& context, Scope& on_mesh) = 0;

  /// What an iteration has found.
  struct Finding {
    Vector move;  ///< Of a success, which enlarges the frame; else empty.
    bool keeps_frame = false;
  };

  /// Searches and polls, judged by the incumbent alone. `finest` is the mesh that proposals are rounded to.
  virtual Finding explore(Context& context, const Mesh& mesh, const Vector& finest);

 private:
  bool is_left_behind(const Context& context) const;
  void start(const Context& context);
  Mesh current_mesh(const Context& context);
  Outcome finish(std::string_view reason);

  std::unique_ptr<MeshRule> rule_;
  Vector finest_;  ///< The smallest mesh size so far, for each variable.
  Point last_seen_;
  std::size_t blind_tries_ = 0;
};

/// `search`, the step's own parameters, then those of the frame.
std::vector<Parameter> direct_search_parameters(const Default& omega_plus, std::vector<Parameter> own,
                                                const Default& search = "[]");

}  // namespace sonde
