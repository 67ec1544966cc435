#include "framework/core/process/command_sources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include <sonde/core/error.hpp>

#include "framework/core/base/words.hpp"
#include "framework/core/process/code_sources.hpp"
#include "framework/core/process/program_kinds.hpp"
#include "framework/core/process/shell_state.hpp"
#include "framework/core/process/shell_syntax.hpp"

namespace sonde {
namespace {

namespace fs = std::filesystem;

using Arguments = std::span<const std::string>;

/// The language of an executable script. The shell runs one that has no #! line.
ProgramKind language_of(std::string_view script) {
  if (!script.starts_with("#!")) return ProgramKind::shell;
  for (const std::string_view word : words_of(script.substr(2, script.find('\n') - 2))) {
    const ProgramKind kind = kind_of_program(word);
    if (kind == ProgramKind::shell || kind == ProgramKind::python) return kind;
  }
  return ProgramKind::interpreter;
}

bool introduces_code(ProgramKind kind, const std::string& word) {
  if (kind == ProgramKind::interpreter) return is_one_of(word, "-e -E -r --eval -batch");
  return kind != ProgramKind::awk && word.starts_with('-') && !word.starts_with("--") && word.ends_with('c');
}

bool adds_library(const std::string& option) { return option.starts_with("-I") || is_one_of(option, "-cp --path"); }

class CommandFollower {
 public:
  explicit CommandFollower(SourceLedger& ledger) : ledger_(ledger) {}

  void follow_script(std::string_view script, ShellState& shell) {
    for (const std::string& name : shell.inherited_variables_in(script)) ledger_.mention_variable(name);
    follow_statements(shell_statements(script), shell);
  }

 private:
  using Kind = ShellStatement::Kind;
  using Statements = std::span<const ShellStatement>;

  void doubt(const std::string& reason) { ledger_.doubt(reason); }

  /// The block that the statements begin with; nothing if they begin with none.
  static Statements leading_block(Statements statements) {
    std::ptrdiff_t open = 0;
    for (std::size_t k = 0; k < statements.size(); ++k) {
      if (statements[k].kind == Kind::group_begin || statements[k].kind == Kind::subshell_begin) ++open;
      if (statements[k].kind == Kind::group_end || statements[k].kind == Kind::subshell_end) --open;
      if (open <= 0) return statements.first(k == 0 ? 0 : k + 1);
    }
    return {};
  }

  void follow_statements(Statements statements, ShellState& shell) {
    constexpr std::size_t deepest = 12;
    if (depth_ == deepest) return doubt("its scripts call each other too deeply");
    ++depth_;
    std::vector<ShellState> outer_shells;
    for (std::size_t k = 0; k < statements.size(); ++k) {
      const ShellStatement& statement = statements[k];
      if (statement.kind == Kind::command) follow_in_each_branch(statement, shell);
      if (statement.kind == Kind::function) {
        const Statements body = leading_block(statements.subspan(k + 1));
        functions_[statement.words[0]].assign(body.begin(), body.end());
        k += body.size();
      }
      if (statement.kind == Kind::subshell_begin) outer_shells.push_back(shell);
      if (statement.kind == Kind::subshell_end && !outer_shells.empty()) {
        shell = std::move(outer_shells.back());
        outer_shells.pop_back();
      }
    }
    --depth_;
  }

  /// Only a run tells which branch is taken, so a statement is followed with each value that its variables may have.
  void follow_in_each_branch(const ShellStatement& statement, ShellState& shell) {
    std::vector<ShellState> others = shell.variants_for(statement.words);
    const bool was_in_variant = std::exchange(in_variant_, true);
    for (ShellState& variant : others) follow_statement(statement, variant);
    in_variant_ = was_in_variant;
    if (statement.is_conditional) others.push_back(shell);
    follow_statement(statement, shell);
    for (const ShellState& other : others) shell.allow_for(other);
  }

  /// A function may call itself, so it is taken away while it is followed.
  void follow_function(const std::string& name, Arguments arguments, ShellState& shell) {
    std::vector<ShellStatement> body = std::exchange(functions_[name], {});
    std::vector<std::string> outer_arguments = shell.arguments();
    shell = with_arguments(shell, shell.value_of("0"), arguments);
    follow_statements(body, shell);
    shell.set_arguments(std::move(outer_arguments));
    functions_[name] = std::move(body);
  }

  /// What the command has made is not read, since it is not there before the first call.
  void note_run_of_made(const fs::path& path) {
    if (!sure_products_.contains(real_path(path)))
      doubt(fmt::format("it runs {}, which it may write itself", quote(ledger_.name_of(path))));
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
    is_conditional_ = statement.is_conditional;
    here_document_ = statement.here_document;
    inputs_.clear();
    for (const std::string& name : shell.expand_all(statement.outputs)) ledger_.note_written(shell.path_of(name));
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
    for (const fs::path& file : inputs) {
      ledger_.mention(file);
      if (depth_ == 1) ledger_.watch(file, true);
    }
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
      follow_shell_file(rest[0], shell);
    } else if (is_one_of(name, "exec command time")) {
      if (!rest.empty() && rest[0] != "-v") follow_wrapped(rest, shell);
    } else if (functions_.contains(name)) {
      follow_function(name, rest, shell);
    } else {
      return is_shell_builtin(name);
    }
    return true;
  }

  void doubt_name(const std::string& word) {
    if (in_variant_ && ShellState::is_known(word)) return;
    doubt(ShellState::is_known(word)
              ? fmt::format("there is no {} to be found", quote(word))
              : fmt::format("a name after or in {} is known only as it runs", quote(written_as_)));
  }

  void follow_program(Arguments words, const ShellState& shell) {
    std::optional<fs::path> program = shell.program_named(words[0]);
    if (!program && words[0].find('/') != std::string::npos) program = shell.file_named(words[0]);
    const Arguments rest = words.subspan(1);
    const bool is_made = words[0].find('/') != std::string::npos && ledger_.is_written(shell.path_of(words[0]));
    if (!program || is_made) {
      is_made ? note_run_of_made(shell.path_of(words[0])) : doubt_name(words[0]);
      return follow_arguments(rest, shell, true);
    }
    const ProgramKind kind = kind_of_program(*program);
    // A script of the user's may stand in for a well-known program.
    const bool is_local = kind != ProgramKind::own && !fs::path(ledger_.name_of(*program)).is_absolute();
    if (is_local && !script_text(*program).empty()) ledger_.watch(*program);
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
    if (ledger_.is_written(program)) return;
    const bool is_new = ledger_.watch(program);
    const std::string text = script_text(program);
    for (const char* name : {"LD_LIBRARY_PATH", "LD_PRELOAD"}) {
      if (text.empty() && shell.value_of(name) != ShellState("/").value_of(name))
        doubt(fmt::format("{} gives {} libraries of its own", name, quote(ledger_.name_of(program))));
    }
    // The scripts that start an installed package are its own business.
    if (text.empty() || is_in_system_folder(program)) return;
    if (language_of(text) == ProgramKind::python && is_new) follow_python_file(program, shell, ledger_);
    if (language_of(text) == ProgramKind::interpreter) doubt_code_named_in(program, shell, ledger_);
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
        if (!ledger_.is_watched(*program)) follow_executable(*program, {}, shell);
      } else if (file && !program && depth_ == 1 && std::exchange(awaits_input, false)) {
        ledger_.watch(*file, true);
      }
    }
    mention(arguments, shell);
    ledger_.note_unknown_writes();
  }

  void mention(Arguments arguments, const ShellState& shell) {
    for (const std::string& word : arguments) {
      const std::string name = word.starts_with('-') ? word.substr(word.find('=') + 1) : word;
      if (const auto file = shell.file_named(name)) ledger_.mention(*file);
    }
  }

  void follow_writer(const std::string& name, Arguments arguments, const ShellState& shell) {
    const bool copies = is_one_of(name, "cp mv ln install");
    const bool compiles = std::ranges::count(arguments, "-o") > 0;
    const bool is_sure = (copies || compiles) && !is_conditional_;
    const auto writes = [&](const fs::path& path) {
      ledger_.note_written(shell.path_of(path));
      if (is_sure) sure_products_.insert(real_path(shell.path_of(path)));
    };
    for (std::size_t k = 0; k < arguments.size(); ++k) {
      const bool is_target = copies && k + 1 == arguments.size();
      if (is_target || is_one_of(name, "tee touch rm") || (k > 0 && arguments[k - 1] == "-o")) {
        writes(arguments[k]);
      } else if (const auto file = shell.file_named(arguments[k]); file && name != "chmod") {
        if (copies && real_path(shell.path_of(arguments.back())) != real_path(file->parent_path()))
          writes(arguments.back() / file->filename());
        follow_input_of_writer(*file, compiles, shell);
      }
    }
    ledger_.note_unknown_writes();
  }

  void follow_input_of_writer(const fs::path& file, bool is_compiled, const ShellState& shell) {
    const bool is_code = is_compiled || shell.program_named(file) || is_one_of(file.extension().string(), ".sh .py");
    if (!is_code && depth_ > 1) return ledger_.mention(file);
    if (!ledger_.watch(file, true)) return;
    if (is_compiled) follow_includes(file, ledger_);
    if (!is_compiled && shell.program_named(file)) follow_executable(file, {}, shell);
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
    const auto is_file = [&](const std::string& word) {
      return shell.file_named(word) || ledger_.is_written(shell.path_of(word));
    };
    const auto start = std::ranges::find_if(arguments, [&](const std::string& word) {
      return introduces_code(kind, word) || (kind == ProgramKind::python && word == "-m") || is_file(word);
    });
    if (kind == ProgramKind::interpreter && std::any_of(arguments.begin(), start, adds_library))
      doubt(fmt::format("{} is given a folder of libraries", quote(written_as_)));
    const Arguments rest(start == arguments.end() ? start : start + 1, arguments.end());
    if (start != arguments.end() && is_file(*start)) {
      const bool is_awks_data = kind == ProgramKind::awk && std::ranges::count(arguments, "-f") == 0;
      mention({start, start + 1}, shell);
      if (!is_awks_data || depth_ == 1) follow_source(kind, shell.path_of(*start), rest, shell, is_awks_data);
    } else if (!rest.empty()) {
      *start == "-m" ? follow_python_module(rest[0], shell, ledger_)
                     : follow_inline(kind, rest[0], rest.subspan(1), shell);
    } else if (!inputs_.empty() && kind != ProgramKind::awk) {
      follow_source(kind, fs::path(inputs_[0]), {}, shell, false);
    } else if (!here_document_.empty()) {
      follow_inline(kind, std::string(here_document_), {}, shell);
    } else if (kind != ProgramKind::awk || std::ranges::count(arguments, "-f") > 0) {
      if (!in_variant_) doubt(fmt::format("it finds no script for {}", quote(written_as_)));
    }
    if (kind == ProgramKind::awk) watch_further_awk_programs(rest, shell);
    follow_arguments(rest, shell, false);
  }

  void watch_further_awk_programs(Arguments arguments, const ShellState& shell) {
    for (std::size_t k = 1; k < arguments.size(); ++k) {
      if (const auto file = shell.file_named(arguments[k]); file && arguments[k - 1] == "-f") ledger_.watch(*file);
    }
  }

  void follow_source(ProgramKind kind, const fs::path& file, Arguments arguments, const ShellState& shell,
                     bool is_data) {
    if (kind == ProgramKind::shell) {
      ShellState inner = with_arguments(shell, file, arguments);
      return follow_shell_file(file, inner);
    }
    if (ledger_.is_written(file) && !is_data) return note_run_of_made(file);
    if (!ledger_.watch(file, is_data)) return;
    if (kind == ProgramKind::python) follow_python_file(file, shell, ledger_);
    if (kind == ProgramKind::interpreter) doubt_code_named_in(file, shell, ledger_);
  }

  void follow_shell_file(const std::string& word, ShellState& shell) {
    if (ledger_.is_written(shell.path_of(word))) return note_run_of_made(shell.path_of(word));
    const std::optional<fs::path> file = shell.file_named(word);
    if (!file) return doubt_name(word);
    ledger_.watch(*file);
    follow_script(script_text(*file), shell);
  }

  void follow_inline(ProgramKind kind, const std::string& code, Arguments arguments, const ShellState& shell) {
    if (kind == ProgramKind::shell) {
      ShellState inner = shell;
      inner.set_arguments({arguments.begin(), arguments.end()});
      follow_script(code, inner);
    } else if (kind == ProgramKind::python) {
      follow_python_code(code, shell, ledger_);
    } else if (kind == ProgramKind::interpreter) {
      doubt(fmt::format("the code given to {} may read other files", quote(written_as_)));
    }
  }

  SourceLedger& ledger_;
  std::map<std::string, std::vector<ShellStatement>> functions_;
  std::set<fs::path> sure_products_;  ///< These files are copied or compiled from watched ones at each call.
  std::size_t depth_ = 0;             ///< It is 1 in the command itself, and more in the scripts that it runs.
  std::size_t statements_ = 0;
  bool in_variant_ = false;  ///< The branch in hand may be for another machine, so its programs need not exist.

  // These belong to the statement in hand.
  bool is_conditional_ = false;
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
  SourceLedger ledger(home);
  CommandFollower(ledger).follow_script(command, shell);
  return ledger.finish();
}

}  // namespace sonde
