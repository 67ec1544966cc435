#include "sonde/core/command_sources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <span>
#include <utility>

#include "sonde/core/error.hpp"
#include "sonde/core/program_kinds.hpp"
#include "sonde/core/python_imports.hpp"
#include "sonde/core/shell_state.hpp"
#include "sonde/core/shell_syntax.hpp"
#include "sonde/core/words.hpp"

namespace sonde {
namespace {

namespace fs = std::filesystem;

using Arguments = std::span<const std::string>;

/// The first MiB of a script; nothing for a compiled program.
std::string script_text(const fs::path& path) {
  std::string text(std::size_t{1} << 20U, '\0');
  std::ifstream file(path, std::ios::binary);
  text.resize(static_cast<std::size_t>(file.read(text.data(), std::ssize(text)).gcount()));
  return text.find('\0') == std::string::npos ? text : "";
}

/// The language of an executable script. The shell runs one that has no #! line.
ProgramKind language_of(std::string_view script) {
  if (!script.starts_with("#!")) return ProgramKind::shell;
  for (const std::string_view word : words_of(script.substr(2, script.find('\n') - 2))) {
    const ProgramKind kind = kind_of_program(word);
    if (kind == ProgramKind::shell || kind == ProgramKind::python) return kind;
  }
  return ProgramKind::interpreter;
}

fs::path real_path(const fs::path& path) {
  std::error_code error;
  return weakly_canonical(path, error);
}

void add_once(std::vector<std::string>& texts, const std::string& text) {
  if (std::ranges::count(texts, text) == 0) texts.push_back(text);
}

class CommandFollower {
 public:
  explicit CommandFollower(fs::path home) : home_(std::move(home)) {}

  void follow_script(std::string_view script, ShellState& shell) {
    constexpr std::size_t deepest = 12;
    if (depth_ == deepest) return doubt("its scripts call each other too deeply");
    ++depth_;
    for (const std::string& name : shell.inherited_variables_in(script)) add_once(sources_.unwatched, '$' + name);
    std::vector<ShellState> outer_shells;
    for (const ShellStatement& statement : shell_statements(script)) {
      if (statement.kind == ShellStatement::Kind::command) follow_statement(statement, shell);
      if (statement.kind == ShellStatement::Kind::function) functions_.insert(statement.words[0]);
      if (statement.kind == ShellStatement::Kind::subshell_begin) outer_shells.push_back(shell);
      if (statement.kind == ShellStatement::Kind::subshell_end && !outer_shells.empty()) {
        shell = std::move(outer_shells.back());
        outer_shells.pop_back();
      }
    }
    --depth_;
  }

  /// What the command writes follows from the rest, and would change the identity with each call.
  CommandSources finish() {
    std::erase_if(sources_.files, [&](const WatchedFile& file) { return written_.contains(real_path(file.path)); });
    for (const fs::path& path : mentioned_) {
      if (!watched_.contains(real_path(path)) && !written_.contains(real_path(path)))
        add_once(sources_.unwatched, name_of(path));
    }
    return std::move(sources_);
  }

 private:
  std::string name_of(const fs::path& path) const {
    const fs::path relative = path.lexically_normal().lexically_relative(home_.lexically_normal());
    return relative.empty() || *relative.begin() == ".." ? path.lexically_normal() : relative;
  }

  void doubt(const std::string& reason) { add_once(sources_.doubts, reason); }

  /// Returns false for a file that is watched already.
  bool watch(const fs::path& path, bool may_be_written) {
    if (!watched_.insert(real_path(path)).second) return false;
    sources_.files.push_back({name_of(path), path, may_be_written});
    return true;
  }

  void follow_statement(const ShellStatement& statement, ShellState& shell) {
    // Scripts that run each other several times multiply the work.
    constexpr std::size_t most_statements = 100'000;
    if (++statements_ > most_statements) return doubt("its scripts are too long to follow");

    ShellState own = shell;
    auto first = statement.words.begin();
    while (first != statement.words.end() && own.assign(*first)) ++first;
    const std::vector<std::string> words = shell.expand_all({first, statement.words.end()});
    written_as_ = first == statement.words.end() ? "" : *first;
    here_document_ = statement.here_document;
    inputs_.clear();
    for (const std::string& name : shell.expand_all(statement.outputs)) written_.insert(real_path(shell.path_of(name)));
    for (const std::string& name : shell.expand_all(statement.inputs)) {
      if (const auto file = shell.file_named(name)) inputs_.push_back(*file);
    }
    const std::vector<fs::path> inputs = inputs_;
    if (words.empty()) {
      shell = own;
    } else if (!follow_builtin(words, shell)) {
      follow_program(words, own);
    }
    // Inside a script, such a file may be one that an earlier line has made.
    for (const fs::path& file : inputs) depth_ == 1 ? static_cast<void>(watch(file, true)) : mentioned_.push_back(file);
  }

  /// Returns false if the words are no command of the shell itself.
  bool follow_builtin(Arguments words, ShellState& shell) {
    const std::string& name = words[0];
    const Arguments rest = words.subspan(1);
    if (is_one_of(name, "cd pushd")) {
      shell.change_directory(rest.empty() ? shell.value_of("HOME") : rest.back());
    } else if (is_one_of(name, "export local readonly declare")) {
      for (const std::string& word : rest) shell.assign(word, true);
    } else if (is_one_of(name, "read for")) {
      for (const std::string& word : rest) shell.set(word, {ShellState::unknown});
    } else if (name == "shift") {
      shell.shift_arguments();
    } else if (name == "eval") {
      follow_script(fmt::to_string(fmt::join(rest, " ")), shell);
    } else if (is_one_of(name, ". source") && !rest.empty()) {
      follow_shell_file(shell.file_named(rest[0]), rest[0], shell);
    } else if (is_one_of(name, "exec command time")) {
      if (!rest.empty() && rest[0] != "-v") follow_wrapped(rest, shell);
    } else {
      return is_shell_builtin(name) || functions_.contains(name);
    }
    return true;
  }

  void doubt_name(const std::string& word) {
    doubt(ShellState::is_known(word)
              ? fmt::format("there is no {} to be found", quote(word))
              : fmt::format("a name after or in {} is known only as it runs", quote(written_as_)));
  }

  void follow_program(Arguments words, const ShellState& shell) {
    std::optional<fs::path> program = shell.program_named(words[0]);
    if (!program && words[0].find('/') != std::string::npos) program = shell.file_named(words[0]);
    const Arguments rest = words.subspan(1);
    if (!program) {
      if (!written_.contains(real_path(shell.path_of(words[0])))) doubt_name(words[0]);
      return follow_arguments(rest, shell, true);
    }
    const ProgramKind kind = kind_of_program(*program);
    // A script of the user's may stand in for a well-known program.
    const bool is_local = kind != ProgramKind::own && !fs::path(name_of(*program)).is_absolute();
    if (is_local && !script_text(*program).empty()) watch(*program, may_have_written_);
    switch (kind) {
      case ProgramKind::reader:
        return mention(rest, shell);
      case ProgramKind::writer:
        return follow_writer(program->filename(), rest, shell);
      case ProgramKind::wrapper:
        return follow_wrapped(rest, shell);
      case ProgramKind::opaque:
        doubt(fmt::format("{} decides that by itself", quote(words[0])));
        return follow_arguments(rest, shell, true);
      case ProgramKind::own:
        follow_executable(*program, rest, shell);
        return follow_arguments(rest, shell,
                                program->parent_path().filename() == "bin" || words[0] == program->filename());
      default:
        return follow_interpreter(kind, rest, shell);
    }
  }

  void follow_executable(const fs::path& program, Arguments arguments, const ShellState& shell) {
    const bool is_new = watch(program, may_have_written_);
    const std::string text = script_text(program);
    // The scripts that start an installed package are its own business.
    if (text.empty() || is_in_system_folder(program)) return;
    if (language_of(text) == ProgramKind::python && is_new) follow_python_file(program, shell);
    if (language_of(text) != ProgramKind::shell) return;
    ShellState inner = with_arguments(shell, program, arguments);
    follow_script(text, inner);
  }

  static ShellState with_arguments(ShellState shell, const std::string& name, Arguments arguments) {
    std::vector<std::string> all{name};
    all.insert(all.end(), arguments.begin(), arguments.end());
    shell.set_arguments(std::move(all));
    return shell;
  }

  /// An executable among a program's arguments is probably run. The first file of an installed program is its input.
  void follow_arguments(Arguments arguments, const ShellState& shell, bool awaits_input) {
    for (const std::string& word : arguments) {
      const std::optional<fs::path> file = shell.file_named(word);
      const std::optional<fs::path> program = shell.program_named(file ? file->string() : word);
      if (program && kind_of_program(*program) == ProgramKind::own && !is_in_system_folder(*program)) {
        if (!watched_.contains(real_path(*program))) follow_executable(*program, {}, shell);
      } else if (file && !program && depth_ == 1 && std::exchange(awaits_input, false)) {
        watch(*file, true);
      }
    }
    mention(arguments, shell);
    may_have_written_ = true;
  }

  void mention(Arguments arguments, const ShellState& shell) {
    for (const std::string& word : arguments) {
      const std::string name = word.starts_with('-') ? word.substr(word.find('=') + 1) : word;
      if (const auto file = shell.file_named(name)) mentioned_.push_back(*file);
    }
  }

  void follow_writer(const std::string& name, Arguments arguments, const ShellState& shell) {
    const auto writes = [&](const std::string& word) { written_.insert(real_path(shell.path_of(word))); };
    const bool compiles = std::ranges::count(arguments, "-o") > 0;
    for (std::size_t k = 0; k < arguments.size(); ++k) {
      const bool is_target = is_one_of(name, "cp mv ln install") && k + 1 == arguments.size();
      if (is_target || is_one_of(name, "tee touch rm") || (k > 0 && arguments[k - 1] == "-o")) {
        writes(arguments[k]);
      } else if (const auto file = shell.file_named(arguments[k]); file && name != "chmod") {
        const bool is_source = compiles || depth_ == 1 || shell.program_named(*file);
        is_source ? static_cast<void>(watch(*file, true)) : mentioned_.push_back(*file);
      }
    }
    may_have_written_ = true;
  }

  /// A wrapper's own options differ from one to the next, so its command begins at the first word that is a program.
  void follow_wrapped(Arguments words, ShellState shell) {
    for (std::size_t k = 0; k < words.size(); ++k) {
      const std::string option = k > 0 && words[k - 1].starts_with('-') ? words[k - 1] : "";
      if (is_one_of(option, "-C --chdir -wdir")) shell.change_directory(words[k]);
      if (words[k].starts_with("--chdir=")) shell.change_directory(words[k].substr(words[k].find('=') + 1));
      if (shell.assign(words[k], true)) continue;
      const std::optional<fs::path> program = shell.program_named(words[k]);
      const bool is_value_of_option = program && !option.empty() && kind_of_program(*program) == ProgramKind::reader;
      if (program && !is_value_of_option) return follow_program(words.subspan(k), shell);
    }
    doubt(fmt::format("it finds no program after {}", quote(written_as_)));
    follow_arguments(words, shell, true);
  }

  void follow_interpreter(ProgramKind kind, Arguments arguments, const ShellState& shell) {
    const auto is_inline = [kind](const std::string& word) {
      if (kind == ProgramKind::interpreter) return is_one_of(word, "-e -E -r --eval -batch");
      return kind != ProgramKind::awk && word.starts_with('-') && !word.starts_with("--") && word.ends_with('c');
    };
    const auto start = std::ranges::find_if(arguments, [&](const std::string& word) {
      return is_inline(word) || (kind == ProgramKind::python && word == "-m") || shell.file_named(word);
    });
    const Arguments rest(start == arguments.end() ? start : start + 1, arguments.end());
    if (start != arguments.end() && shell.file_named(*start)) {
      const bool is_awks_data = kind == ProgramKind::awk && std::ranges::count(arguments, "-f") == 0;
      is_awks_data&& depth_ > 1 ? mention(arguments, shell)
                                : follow_source(kind, shell.path_of(*start), rest, shell, is_awks_data);
    } else if (!rest.empty()) {
      *start == "-m" ? follow_python_module(rest[0], shell) : follow_inline(kind, rest[0], rest.subspan(1), shell);
    } else if (!inputs_.empty() && kind != ProgramKind::awk) {
      follow_source(kind, fs::path(inputs_[0]), {}, shell, false);
    } else if (!here_document_.empty()) {
      follow_inline(kind, std::string(here_document_), {}, shell);
    } else if (kind != ProgramKind::awk || std::ranges::count(arguments, "-f") > 0) {
      const auto is_made = [&](const std::string& word) { return written_.contains(real_path(shell.path_of(word))); };
      if (std::ranges::none_of(arguments, is_made)) doubt(fmt::format("it finds no script for {}", quote(written_as_)));
    }
    for (std::size_t k = 1; kind == ProgramKind::awk && k < rest.size(); ++k) {
      if (const auto file = shell.file_named(rest[k]); file && rest[k - 1] == "-f") watch(*file, may_have_written_);
    }
    follow_arguments(rest, shell, false);
  }

  void follow_source(ProgramKind kind, const fs::path& file, Arguments arguments, const ShellState& shell,
                     bool is_data) {
    if (kind == ProgramKind::shell) {
      ShellState inner = with_arguments(shell, file, arguments);
      follow_shell_file(file, file, inner);
    } else if (watch(file, may_have_written_ || is_data) && kind == ProgramKind::python) {
      follow_python_file(file, shell);
    }
  }

  void follow_shell_file(const std::optional<fs::path>& file, const std::string& word, ShellState& shell) {
    if (!file && !written_.contains(real_path(shell.path_of(word)))) doubt_name(word);
    if (!file) return;
    watch(*file, may_have_written_);
    follow_script(script_text(*file), shell);
  }

  void follow_inline(ProgramKind kind, const std::string& code, Arguments arguments, const ShellState& shell) {
    if (kind == ProgramKind::shell) {
      ShellState inner = shell;
      inner.set_arguments({arguments.begin(), arguments.end()});
      follow_script(code, inner);
    } else if (kind == ProgramKind::python) {
      follow_python(code, "its Python code", shell.path_of(""), python_path(shell.path_of(""), shell));
    } else if (kind == ProgramKind::interpreter) {
      doubt(fmt::format("the code given to {} may read other files", quote(written_as_)));
    }
  }

  static std::vector<fs::path> python_path(const fs::path& first, const ShellState& shell) {
    std::vector<fs::path> folders{first};
    for (const std::string& folder : split_trimmed(shell.value_of("PYTHONPATH"), ':')) {
      if (!folder.empty()) folders.push_back(shell.path_of(folder));
    }
    return folders;
  }

  void follow_python_file(const fs::path& file, const ShellState& shell) {
    const fs::path folder = real_path(file).parent_path();
    follow_python(script_text(file), name_of(file), folder, python_path(folder, shell));
  }

  void follow_python_module(const std::string& module, const ShellState& shell) {
    const std::vector<fs::path> folders = python_path(shell.path_of(""), shell);
    if (python_module_files(module + ".__main__", folders).empty())
      doubt(fmt::format("the Python module {} is installed elsewhere", quote(module)));
    follow_python("import " + module + ".__main__", module, folders[0], folders);
  }

  void follow_python(const std::string& code, const std::string& name, const fs::path& folder,
                     const std::vector<fs::path>& folders) {
    for (const char* sign : {"subprocess", "os.system", "os.popen", "os.exec", "sys.path.", "importlib", "ctypes"}) {
      if (code.find(sign) != std::string::npos) doubt(fmt::format("{} uses {}", name, sign));
    }
    for (const fs::path& file : python_imports(code, folder, folders)) {
      if (watch(file, may_have_written_)) follow_python(script_text(file), name_of(file), file.parent_path(), folders);
    }
  }

  fs::path home_;
  CommandSources sources_;
  std::set<fs::path> watched_;
  std::set<fs::path> written_;
  std::vector<fs::path> mentioned_;
  std::set<std::string> functions_;
  std::size_t depth_ = 0;  ///< It is 1 in the command itself, and more in the scripts that it runs.
  std::size_t statements_ = 0;
  bool may_have_written_ = false;  ///< A program has run that could have made the files that come after it.

  // These three belong to the statement in hand.
  std::string written_as_;
  std::string here_document_;
  std::vector<fs::path> inputs_;
};

}  // namespace

std::string doubt_warning(const std::vector<std::string>& doubts) {
  return fmt::format(
      "sonde cannot tell what the command runs: {}. List the programs and their data under 'files', or stored answers "
      "will be reused after they change",
      fmt::join(std::span(doubts).first(std::min<std::size_t>(doubts.size(), 3)), "; "));
}

CommandSources sources_of_command(const std::string& command, const fs::path& working_directory, const fs::path& home) {
  ShellState shell(working_directory);
  shell.set("SONDE_DIRECTORY", home);
  shell.set_arguments({"sh", {ShellState::unknown}});
  CommandFollower follower(home);
  follower.follow_script(command, shell);
  return follower.finish();
}

}  // namespace sonde
