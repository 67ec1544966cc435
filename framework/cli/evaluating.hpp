#pragma once

#include <atomic>
#include <filesystem>

#include "framework/study/store/store_writer.hpp"

// The commands that evaluate problems share these functions.
namespace sonde::cli {

/// Makes Ctrl-C and SIGTERM set the flag that it returns. A second signal ends the process, which loses no more work
/// than the first.
std::atomic<bool>& catch_interrupts();

/// Returns `out`, or results/<the file's stem> if that is empty.
std::filesystem::path results_directory(const std::string& out, const std::string& file);

void print_warnings(const Problem& problem);
void print_warnings(const Study& study);
void print_notes(const RunResult& result);

/// Says how many of the journal's answers a simulator can reuse, and how many it cannot.
void describe_journal(StoreJournal& journal, const Problem& problem);

/// Says so if the journal has a better answer than a run has used. Answers by hand are too dear to be passed over in
/// silence.
void tell_of_better_answer(StoreJournal& journal, const Problem& problem, const RunResult& result);

/// Opens the store, says what its journal and its disk mean for the study, and does the work. It adds advice to any
/// StoreError.
void with_store(const std::filesystem::path& directory, const Study& study,
                const std::function<void(StoreWriter&)>& work);

}  // namespace sonde::cli
