// Writes the man page and the completions into the current folder.
#include <cstdio>
#include <exception>

#include "io/output_file.hpp"
#include "manual.hpp"

int main() try {
  namespace manual = lecam::manual;
  const manual::Commands commands = lecam::cli::catalogue();
  lecam::io::write_file("lecam.1", manual::man_page(commands));
  lecam::io::write_file("lecam.bash", manual::bash_completion(commands));
  lecam::io::write_file("_lecam", manual::zsh_completion(commands));
  return 0;
} catch (const std::exception& error) {
  static_cast<void>(std::fputs(error.what(), stderr));
  return 1;
}
