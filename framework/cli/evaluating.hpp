#pragma once

#include <atomic>
#include <filesystem>

#include "framework/study/store/store_writer.hpp"

// What the commands share that evaluate.
namespace sonde::cli {

/// From now on, Ctrl-C and SIGTERM set the flag that it returns. A second one ends the process, which loses no more.
std::atomic<bool>& catch_interrupts();

/// `out`, or else results/<the file's stem>.
std::filesystem::path results_directory(const std::string& out, const std::string& file);

void print_warnings(const Problem& problem);
void print_warnings(const Study& study);

/// Opens the store, says what its journal and its disk mean for the study, and does the work. A StoreError gains
/// advice.
void with_store(const std::filesystem::path& directory, const Study& study,
                const std::function<void(StoreWriter&)>& work);

}  // namespace sonde::cli
