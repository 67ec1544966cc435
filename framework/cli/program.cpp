#include "framework/cli/program.hpp"

#include <CLI/CLI.hpp>
#include <csignal>
#include <iostream>

#include "framework/authoring/description.hpp"
#include "framework/authoring/schema.hpp"
#include "framework/authoring/starter.hpp"
#include "framework/cli/commands.hpp"
#include "framework/study/file/extensions.hpp"
#include "framework/study/file/platform.hpp"
#include "framework/study/file/version.hpp"

namespace sonde::cli {
namespace {

constexpr std::size_t max_jobs = 1024;
constexpr std::size_t max_shards = 10'000;

/// Declares the commands and their options. Parsing a command line runs the chosen command.
class Program {
 public:
  Program(Registry registry, const std::string& path) : registry_(std::move(registry)) {
    submit_.program = path;
    app_.set_version_flag("--version", std::string("sonde ") + version);
    app_.require_subcommand(0, 1);
    app_.footer("Exit status: 0 done, 1 some run failed or was interrupted, 2 bad input (nothing was evaluated).");
    add_study_commands();
    add_cluster_commands();
    add_solve_command();
    add_ask_and_tell();
    add_result_commands();
    add_explain_command();
    add_analyze_command();
    add_reference_commands();
  }

  Exit execute(int argc, char** argv) {
    if (argc > 1 && argv[1][0] != '-') require_command(argv[1]);
    try {
      app_.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
      return app_.exit(error) == 0 ? Exit::done : Exit::bad_input;
    }
    if (app_.get_subcommands().empty()) std::cerr << app_.help();
    return exit_;
  }

 private:
  CLI::App* command(const std::string& name, const std::string& about, const std::function<Exit()>& action) {
    names_.push_back(name);
    return app_.add_subcommand(name, about)->callback([this, action] { exit_ = action(); });
  }

  void require_command(const std::string& name) const {
    if (std::ranges::count(names_, name) == 0) throw InputError(unknown_name("command", name, names_));
  }

  static CLI::App* with_study(CLI::App* options, std::string& study, std::string& out) {
    options->add_option("STUDY", study, "A study file")->required();
    options->add_option("--out", out, "Where the results go; results/<the file's stem> by default")->type_name("DIR");
    return options;
  }

  static void add_count(CLI::App* options, const std::string& name, std::size_t& count, std::size_t most,
                        const std::string& about) {
    options->add_option(name, count, about)->check(CLI::Range(std::size_t{1}, most).description(""))->type_name("N");
  }

  /// Adds a command that does the runs of a study, with the options that such commands share.
  CLI::App* running_command(const std::string& name, const std::string& about,
                            Exit (&action)(const RunRequest&, const Registry&)) {
    CLI::App* options =
        with_study(command(name, about, [this, &action] { return action(run_, registry_); }), run_.study, run_.out);
    add_count(options, "-j,--jobs", run_.jobs, max_jobs, "Runs at once; one for each core by default");
    return options;
  }

  void add_cluster_commands() {
    CLI::App* options =
        with_study(command("submit", "Send the missing runs of a study to Slurm, as a job array and its merge",
                           [this] { return submit(submit_, registry_); }),
                   submit_.study, submit_.out);
    add_count(options, "--shards", submit_.shards, max_shards, "Tasks of the array; 16 by default");
    add_count(options, "-j,--jobs", submit_.jobs, max_jobs, "Cores of each task; 1 by default");
    add_count(options, "--max-running", submit_.max_running, max_shards,
              "The most tasks that run at once; all by default");
    options
        ->add_option("--sbatch", submit_.sbatch_options,
                     "An option for sbatch, as in --sbatch=--time=8:00:00; may be repeated")
        ->allow_extra_args(false)
        ->type_name("OPTION");

    options = command("merge", "Join stores, such as a study's shards, and write the report",
                      [this] { return merge(directories_, subject_); });
    options->add_option("DIR", directories_, "Results, which are left as they are")->required();
    options->add_option("--out", subject_, "The joined results; a store that is there takes part")
        ->required()
        ->type_name("DIR");
  }

  void add_study_commands() {
    CLI::App* options =
        running_command("run", "Do the runs of a study that are missing, then score them and write the report", run);
    options->add_option("--shard", run_.shard, "Do only the I-th of N parts of equal expected cost")->type_name("I/N");
    options
        ->add_option("--except", run_.except, "Leave out the runs whose keys are in this file, as 'submit' writes it")
        ->type_name("FILE");
    options->add_option("--redo", run_.redo, "Do this algorithm's runs again; may be repeated")
        ->allow_extra_args(false)
        ->type_name("LABEL");

    running_command("tune", "Tune an algorithm on training problems, test it on others, and write its recipe", tune);

    options = extensible(command("check", "Validate a study and count its runs, or test a step",
                                 [this] { return check(check_, registry()); }));
    options->add_option("STUDY", check_.study, "A study file");
    options->add_flag("--graph", check_.graph, "Print each pipeline's data flow in Graphviz's DOT");
    CLI::Option* step =
        options->add_option("--step", check_.step, "Run the checks that every step should pass on this step or recipe")
            ->type_name("NAME");
    options
        ->add_option("--example", check_.example, "The pipeline that those checks run; the step's example by default")
        ->type_name("YAML")
        ->needs(step);
  }

  /// Adds the options that say which run is meant, and where its journal lies.
  static void add_run_options(CLI::App* options, SolveRequest& request) {
    options->add_option("--algorithm", request.algorithm, "A step, a recipe or a pipeline in YAML; auto by default")
        ->type_name("NAME");
    options->add_option("--budget", request.budget, "Evaluations; the file's, or else 1000 n")->type_name("N");
    options->add_option("--seed", request.seed, "The file's, or else 1")->type_name("N");
    options->add_option("--out", request.out, "Where the journal goes; results/<the file's stem> by default")
        ->type_name("DIR");
  }

  void add_solve_command() {
    CLI::App* options = command("solve", "Optimize one problem, and print its best point",
                                [this] { return solve(solve_, registry()); });
    extensible(options);
    options
        ->add_option("FILE", solve_.file, "A problem in YAML, a NOMAD parameter file, or an id such as bbob/f8/i1/n10")
        ->required();
    add_run_options(options, solve_);
  }

  void add_ask_and_tell() {
    const auto of_problem = [this](CLI::App* options) {
      extensible(options)
          ->add_option("FILE", ask_.file, "A problem with `outputs` or a `command`, or a study of one")
          ->required();
      add_run_options(options, ask_);
      options->add_option("--problem", ask_.problem, "Its name, if the study has several")->type_name("ID");
      return options;
    };
    of_problem(command("ask", "Print the points that a run or an analysis needs next, as CSV",
                       [this] { return ask(ask_, registry()); }));
    CLI::App* options = of_problem(
        command("tell", "Put the answers to such points into the journal", [this] { return tell(ask_, registry()); }));
    options->add_option("ANSWERS", ask_.answers, "Tables with `id` and a column for each output; - for standard input")
        ->required();
    options->add_option("--decimal", ask_.decimal, "The decimal mark, where the file does not tell")
        ->check(CLI::IsMember({"point", "comma"}));
  }

  void add_result_commands() {
    const auto of_directory = [this](CLI::App* options) {
      options->add_option("DIR", subject_, "The results of a study, finished or not")->required();
      return options;
    };
    of_directory(command("report", "Print the scoreboard and rebuild report.html",
                         [this] { return report(subject_, true, page_); }))
        ->add_option("--out", page_, "Where the page goes; report.html in DIR by default")
        ->type_name("FILE");
    of_directory(command("status", "Show how far a study has come", [this] { return status(subject_); }));
    CLI::App* options =
        of_directory(command("export", "Print a table, or write the charts or a folder for cocopp", [this] {
          export_.directory = subject_;
          return export_results(export_);
        }));
    options->add_option("TABLE", export_.table, alternatives(export_names()))->required();
    options->add_flag("--all", export_.all, "Add the store's earlier runs, and a column with each run's id");
    options->add_option("--out", export_.out, "Where figures or coco go; a folder of that name in DIR by default")
        ->type_name("FOLDER");
  }

  void add_explain_command() {
    CLI::App* options =
        command("explain", "Replay one run, print its events, and write a page on why it went as it did",
                [this] { return explain(explain_, registry_); });
    with_study(options, explain_.study, explain_.out);
    options->add_option("--algorithm", explain_.algorithm, "Its label, as the report has it")->type_name("LABEL");
    options->add_option("--problem", explain_.problem, "An id such as bbob/f8/i1/n10, or a problem's name")
        ->type_name("ID");
    options->add_option("--seed", explain_.seed, "The study's first by default")->type_name("N");
    options->add_option("--page", explain_.page, "Where the page goes; a file in DIR by default")->type_name("FILE");
  }

  void add_analyze_command() {
    CLI::App* options = command("analyze", "Print the sensitivity indices of a table of data",
                                [this] { return analyze(analyze_, registry()); });
    extensible(options);
    options->add_option("DATA", analyze_.file, "A CSV file with a header")->required();
    options->add_option("--output", analyze_.output, "The column to explain, or several")
        ->required()
        ->type_name("A,B,...");
    options
        ->add_option("--method", analyze_.method, "An analyzer of given data, such as src or 'metamodel: {degree: 2}'")
        ->required()
        ->type_name("NAME");
    options->add_option("--inputs", analyze_.inputs, "The columns that explain it; all others with numbers by default")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->type_name("A,B,...");
    options->add_option("--decimal", analyze_.decimal, "The decimal mark, where the file does not tell")
        ->check(CLI::IsMember({"point", "comma"}));
    options
        ->add_option("--missing", analyze_.missing,
                     "A number or a text that marks a missing value, such as -999; may be repeated")
        ->allow_extra_args(false)
        ->type_name("VALUE");
    options->add_flag("--all-rows", analyze_.all_rows, "Keep the rows that look like totals or means of the others");
  }

  void add_reference_commands() {
    extensible(command("eval", "Read one point per line, and print the problem's outputs there, the objective first",
                       [this] { return eval(subject_, registry()); }))
        ->add_option("PROBLEM", subject_,
                     "An id such as bbob/f8/i1/n10, a YAML file with one problem, or a NOMAD parameter file")
        ->required();
    extensible(command("list", "List what studies can name", [this] {
      return list(subject_, registry());
    }))->add_option("WHAT", subject_, "steps, recipes or suites; all three by default");
    extensible(command("describe", "Show the parameters and an example of a step, recipe or suite",
                       [this] { return describe(subject_, registry()); }))
        ->add_option("NAME", subject_, "As 'sonde list' gives it")
        ->required();
    printing_command("reference", "Print the manual's page on all steps and recipes, in Markdown", step_reference);
    printing_command("schema", "Print a JSON Schema of study files, which gives editors completion", study_schema);
    CLI::App* options = command("new", "Write a small project that builds and runs as it is",
                                [this] { return new_project(kind_, subject_, registry_); });
    options->add_option("KIND", kind_, alternatives(starter_kinds))->required();
    options->add_option("NAME", subject_, "Of what it adds, and of its new directory")->required();
  }

  /// Adds a command that only prints a text derived from the registry.
  void printing_command(const std::string& name, const std::string& about, std::string (&text_of)(const Registry&)) {
    extensible(command(name, about, [this, &text_of] {
      std::cout << text_of(registry());
      return Exit::done;
    }));
  }

  /// Adds --plugin and --recipe to a command that may have no study file in which to name them.
  CLI::App* extensible(CLI::App* options) {
    options->add_option("--plugin", plugins_, "A plugin to load; may be repeated")
        ->allow_extra_args(false)
        ->type_name("FILE");
    options->add_option("--recipe", recipes_, "A recipe file to add; may be repeated")
        ->allow_extra_args(false)
        ->type_name("FILE");
    return options;
  }

  /// Returns the built-in registry, extended by those two options.
  Registry registry() const {
    const auto list_of = [](const std::string& key, const std::vector<std::string>& files) {
      Tree list = Tree::of_children(Tree::Shape::list, key, {}, {});
      for (const std::string& file : files) list.children.push_back(Tree::of_scalar(key, file, {}));
      return list;
    };
    std::vector<InputFile> inputs;
    return *extended_registry(
        Tree::of_children(Tree::Shape::map, "", {list_of("plugins", plugins_), list_of("recipes", recipes_)}, {}),
        registry_, inputs);
  }

  const Registry registry_;
  CLI::App app_{"Comparative studies of derivative-free optimizers, written in YAML.", "sonde"};
  std::vector<std::string> names_;
  RunRequest run_;
  SubmitRequest submit_;
  ExportRequest export_;
  std::vector<std::string> directories_;
  SolveRequest solve_;
  AskRequest ask_;
  ExplainRequest explain_;
  AnalyzeRequest analyze_;
  std::string subject_;  ///< Several commands keep their main argument here, since only one of them runs.
  std::string page_;
  std::string kind_;
  CheckRequest check_;
  std::vector<std::string> plugins_;
  std::vector<std::string> recipes_;
  Exit exit_ = Exit::bad_input;
};

}  // namespace

Exit execute(int argc, char** argv, const std::function<Registry()>& registry, const std::string& path) {
  try {
    std::signal(SIGXFSZ, SIG_IGN);  // A limit on file sizes then fails a write, as a full disk does.
    std::signal(SIGCHLD, SIG_DFL);  // If it were inherited as ignored, simulators would leave no exit status.
    prepare_blas(1);
    const Exit exit = Program(registry(), path).execute(argc, argv);
    if (!std::cout.flush()) throw std::runtime_error("cannot write to standard output");
    return exit;
  } catch (const InputError& error) {
    std::cerr << "sonde: " << error.what() << '\n';
    return Exit::bad_input;
  } catch (const std::bad_alloc&) {
    std::cerr << "sonde: out of memory; a smaller study or table, fewer --jobs or a higher limit may help\n";
    return Exit::incomplete;
  } catch (const std::exception& error) {
    std::cerr << "sonde: " << error.what() << '\n';
    return Exit::incomplete;
  }
}

}  // namespace sonde::cli
