#include "adaptive/repeats.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <optional>

#include "adaptive/job_kernel.hpp"
#include "probability/partitioned_convolution.hpp"

namespace lecam::adaptive {
namespace {

constexpr std::int64_t near = 16;
constexpr std::size_t many_outcomes = 6000;

/// The length from which outcomes go through transforms, or 0 if none does.
std::int64_t transform_block(const JobGrid& grid, std::span<const Repeatable> jobs) {
  std::int64_t span = 0;
  for (const Repeatable& one : jobs) {
    if (grid.laws[one.job].size() >= many_outcomes) span = std::max(span, grid.laws[one.job].cells.back());
  }
  if (span == 0 || grid.task.rule != Rule::finish) return 0;
  return static_cast<std::int64_t>(std::bit_floor(static_cast<std::size_t>(std::sqrt(30 * span))));
}

std::size_t outcomes_below(const JobLaw& law, std::int64_t cell) {
  return std::ranges::lower_bound(law.cells, cell) - law.cells.begin();
}

class Repeated {
 public:
  Repeated(const JobGrid& grid, Repeatable repeatable)
      : law_(&grid.laws[repeatable.job]),
        rule_(grid.task.rule),
        begin_(outcomes_below(*law_, 1)),
        near_end_(outcomes_below(*law_, near)),
        far_end_(law_->size()),
        at_once_((begin_ > 0 ? law_->masses[0] * law_->profits[0] : 0) - repeatable.price),
        moves_on_(begin_ > 0 ? law_->tails[0] : 1) {}

  void use(PartitionedConvolution& transforms, std::int64_t block) {
    if (law_->size() < many_outcomes) return;
    paid_ = far_end_ = outcomes_below(*law_, block);
    filter_ =
        transforms.add_filter(std::span(law_->offsets).subspan(far_end_), std::span(law_->masses).subspan(far_end_));
  }

  void begin_long_block(const PartitionedConvolution& transforms, std::int64_t first) {
    if (!filter_) return;
    longest_ = transforms.next_block(*filter_);
    for (std::int64_t k = 0; k < std::ssize(longest_); ++k) {
      for (; paid_ < law_->size() && law_->cells[paid_] <= first + k; ++paid_)
        earned_ += law_->masses[paid_] * law_->profits[paid_];
      longest_[k] += earned_;
    }
  }

  void begin_block(std::span<const double> worths, std::int64_t first) {
    far_.fill(0);
    const std::span rooms = std::span(far_).first(std::min(near, std::ssize(worths) - first));
    if (near_end_ < far_end_) raise_by_job(rule_, {*law_, near_end_, far_end_}, worths.data(), first, rooms);
    if (!filter_) return;
    for (std::int64_t k = 0; k < near; ++k) far_.at(k) += longest_[(first + k) % std::ssize(longest_)];
  }

  [[nodiscard]] double worth(std::span<const double> worths, std::int64_t room) const {
    double sum = at_once_;
    double cancelled = 0;
    for (std::size_t k = begin_; k < near_end_ && law_->cells[k] <= room; ++k) {
      const double after = worths[room - law_->cells[k]];
      sum += law_->masses[k] * (law_->profits[k] + after);
      if (rule_ == Rule::cancel) cancelled = std::max(cancelled, sum + law_->tails[k] * after);
    }
    const double best = std::max(cancelled, sum + far_[room % near]);
    return best > 0 ? best / moves_on_ : 0;
  }

 private:
  const JobLaw* law_;
  Rule rule_;
  std::size_t begin_, near_end_, far_end_;
  double at_once_;
  double moves_on_;
  std::array<double, near> far_{};

  std::optional<std::size_t> filter_;
  std::vector<double> longest_;
  std::size_t paid_ = 0;
  double earned_ = 0;
};

/// Keeps to the choice of the room before where nothing else is better by more than rounding error.
std::optional<std::size_t> raise_room(std::span<const Repeated> jobs, std::span<double> worths, std::int64_t room,
                                      std::optional<std::size_t> usual) {
  std::optional<std::size_t> choice;
  double to_beat = worths[room];
  if (const double worth = usual ? jobs[*usual].worth(worths, room) : 0; worth > to_beat) {
    choice = usual;
    worths[room] = worth;
    to_beat = worth * (1 + 4e-15);
  }
  for (std::size_t k = 0; k < jobs.size(); ++k) {
    if (const double worth = k == usual ? 0 : jobs[k].worth(worths, room); worth > to_beat) {
      choice = k;
      worths[room] = to_beat = worth;
    }
  }
  return choice;
}

}  // namespace

std::vector<Repeatable> endless_jobs(const Task& task) {
  std::vector<Repeatable> jobs;
  for (const int job : task.endless) jobs.push_back({job});
  return jobs;
}

double work_of_repeats(const JobGrid& grid, std::span<const Repeatable> jobs) {
  const auto block = static_cast<double>(transform_block(grid, jobs));
  const auto rooms = static_cast<double>(grid.row_length());
  double work = 0;
  for (const Repeatable& one : jobs) {
    const JobLaw& law = grid.laws[one.job];
    const bool transformed = block > 0 && law.size() >= many_outcomes;
    work += 100 + rooms * (3 + 1.5 * static_cast<double>(outcomes_below(law, near)));
    work += transformed ? rooms * (300 + 0.15 * block + 2 * static_cast<double>(law.cells.back()) / block)
                        : 1.5 * grid.work_of(one.job);
  }
  return work;
}

void allow_repeats(const JobGrid& grid, std::span<const Repeatable> jobs, std::span<double> worths, Pace& pace,
                   std::span<int> choices) {
  if (jobs.empty()) return;
  const std::int64_t block = transform_block(grid, jobs);
  std::optional<PartitionedConvolution> transforms;
  if (block > 0) transforms.emplace(block);
  std::vector<Repeated> repeated;
  repeated.reserve(jobs.size());
  for (const Repeatable& one : jobs) {
    repeated.emplace_back(grid, one);
    if (transforms) repeated.back().use(*transforms, block);
    pace.spend_or_stop(transforms ? grid.work_of(one.job) / static_cast<double>(block) : 0);
  }
  const double block_work = work_of_repeats(grid, jobs) * near / static_cast<double>(grid.row_length());
  const std::int64_t rooms = std::min(grid.last + 1, std::ssize(worths));
  std::optional<std::size_t> choice;
  for (std::int64_t first = 0; first < rooms; first += near) {
    if (transforms && first % block == 0) {
      if (first > 0) transforms->push(worths.subspan(first - block, block));
      for (Repeated& one : repeated) one.begin_long_block(*transforms, first);
    }
    for (Repeated& one : repeated) one.begin_block(worths, first);
    for (std::int64_t room = first; room < std::min(first + near, rooms); ++room) {
      choice = raise_room(repeated, worths, room, choice);
      if (choice && !choices.empty()) choices[room] = jobs[*choice].job;
    }
    if (std::isinf(worths[first])) {
      std::ranges::fill(worths, HUGE_VAL);
      return;
    }
    pace.spend_or_stop(block_work);
  }
}

}  // namespace lecam::adaptive
