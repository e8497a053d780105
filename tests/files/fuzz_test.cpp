#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>

#include "search/random.hpp"
#include "targets.hpp"

namespace lecam::test {
namespace {

std::vector<std::string> seeds_of(std::string_view target) {
  const std::filesystem::directory_iterator folder(std::filesystem::path(LECAM_FUZZ_SEEDS) / target);
  std::vector<std::string> seeds;
  for (const std::filesystem::path& path : std::set<std::filesystem::path>(begin(folder), end(folder))) {
    std::ostringstream text;
    text << std::ifstream(path).rdbuf();
    seeds.push_back(text.str());
  }
  return seeds;
}

/// Replaces a short stretch with nothing, any byte, an awkward word or a stretch of another seed.
void mutate(std::string& input, const std::vector<std::string>& seeds, Random& random) {
  const auto below = [&](std::size_t end) {
    return static_cast<std::size_t>(random.uniform() * static_cast<double>(end));
  };
  constexpr std::array words = {"0",       "-1", "9", "1e308", "1e-320", "2147483648", "null",
                                "\"inf\"", "\"", ",", "\n",    ":",      "m"};
  const std::string& other = seeds[below(seeds.size())];
  const std::array<std::string, 4> patches = {"", std::string(1, static_cast<char>(below(256))),
                                              words.at(below(words.size())),
                                              other.substr(below(other.size()), below(24))};
  // Most changes to a number leave a file valid, and so reach the checks behind the parser.
  std::size_t at = below(input.size());
  if (below(2) == 0) at = std::min(input.find_first_of("0123456789", at), input.size());
  input.replace(at, below(3), patches.at(below(patches.size())));
}

class Fuzz : public testing::TestWithParam<std::size_t> {};

TEST_P(Fuzz, MutatedSeedsAreReadOrRefused) {
  const fuzz::Target& target = fuzz::targets()[GetParam()];
  const std::vector<std::string> seeds = seeds_of(target.name);
  ASSERT_FALSE(seeds.empty());
  Random random(GetParam(), 0);
  for (std::size_t round = 0; round < 600; ++round) {
    std::string input = seeds[round % seeds.size()];
    for (std::size_t changes = round / seeds.size() % 4; changes > 0; --changes) mutate(input, seeds, random);
    ASSERT_NO_THROW(target.run(input)) << input;
  }
}

INSTANTIATE_TEST_SUITE_P(Parsers, Fuzz, testing::Range(std::size_t{0}, fuzz::targets().size()),
                         [](const auto& test) { return std::string(fuzz::targets()[test.param].name); });

}  // namespace
}  // namespace lecam::test
