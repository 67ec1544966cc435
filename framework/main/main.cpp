#include "framework/cli/program.hpp"

int main(int argc, char** argv) { return static_cast<int>(sonde::cli::execute(argc, argv)); }
