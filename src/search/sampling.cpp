#include "search/sampling.hpp"

#include <algorithm>

#include "search/parallel.hpp"

namespace lecam {

std::vector<double> sample_runs(std::size_t runs, const Options& options, const Watch& watch,
                                const std::function<double(Random&, Pace&)>& run) {
  constexpr std::size_t batch = 16;
  std::vector<double> figures;
  for (std::size_t done = 0; done < runs; done = figures.size()) {
    figures.resize(std::min(runs, done + std::max(2 * batch, done / 4 / batch * batch)));
    try {
      parallel_for((figures.size() - done + batch - 1) / batch, options.threads, [&](std::size_t k) {
        const std::size_t first = done + k * batch;
        Random random(options.seed, first);
        Pace pace = done == 0 ? Pace::until_overdue(watch) : Pace(watch);
        for (std::size_t at = first; at < std::min(first + batch, figures.size()); ++at)
          figures[at] = run(random, pace);
      });
    } catch (const Overdue&) {
      figures.resize(done);
      break;
    }
  }
  return figures;
}

}  // namespace lecam
