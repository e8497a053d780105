#include "schemes/segments.hpp"

#include <algorithm>
#include <cmath>

namespace lecam::schemes {
namespace {

using Step = CanonicalPolicy::Step;

const Step* step_at(const CanonicalPolicy& policy, std::size_t stock, std::size_t room) {
  const CanonicalPolicy::Stock& held = policy.stocks[stock];
  return held.steps.empty() ? nullptr : &held.steps[held.chosen[room]];
}

/// Later subtrees have fewer items and are worth no more, so the segment's first and last differ most.
bool subtrees_agree(const CanonicalPolicy& policy, const std::vector<const Step*>& segment, const Step& next,
                    std::size_t room, double tolerance) {
  const std::vector<double>& first = policy.stocks[segment[0]->next].worths;
  const std::vector<double>& last = policy.stocks[next.next].worths;
  const auto agree_after = [&](const Step* step) {
    return std::ranges::all_of(step->use->cells, [&](std::size_t cell) {
      return cell == 0 || cell > room || std::abs(first[room - cell] - last[room - cell]) <= tolerance;
    });
  };
  return agree_after(&next) && std::ranges::all_of(segment, agree_after);
}

std::vector<const Step*> segment_from(const CanonicalPolicy& policy, const Step& first, std::size_t room,
                                      double most_activity, double tolerance) {
  std::vector<const Step*> segment = {&first};
  if (first.use == nullptr) return segment;
  for (double activity = first.use->activity();;) {
    const Step* next = step_at(policy, segment.back()->next, room);
    while (next != nullptr && next->use == nullptr) next = step_at(policy, next->next, room);
    if (next == nullptr) return segment;
    activity += next->use->activity();
    if (activity > most_activity || !subtrees_agree(policy, segment, *next, room, tolerance)) return segment;
    segment.push_back(next);
  }
}

}  // namespace

BlockTree in_segments(const CanonicalPolicy& policy, double most_activity, double tolerance, Pace& pace) {
  BlockTree tree(policy.stocks.size());
  // All lesser rooms count as reached too, since true sizes are larger than those rounded down.
  std::vector<std::int64_t> most_rooms(tree.size(), -1);
  most_rooms[0] = std::ssize(policy.stocks[0].worths) - 1;
  for (std::size_t stock = 0; stock < tree.size(); ++stock) {
    std::vector<const Step*> earlier;
    for (std::int64_t room = most_rooms[stock]; room >= 0 && !policy.stocks[stock].steps.empty(); --room) {
      std::vector<const Step*> segment =
          segment_from(policy, *step_at(policy, stock, room), room, most_activity, tolerance);
      pace.spend_or_stop(40 * static_cast<double>(segment.size() * segment.size()));
      if (segment == earlier) continue;
      Block block{{}, segment.back()->next};
      for (const Step* step : segment) {
        if (step->use != nullptr) block.draws.insert(block.draws.end(), step->draws->begin(), step->draws->end());
      }
      most_rooms[block.next] = std::max(most_rooms[block.next], room);
      tree[stock].insert(std::move(block));
      earlier = std::move(segment);
    }
  }
  return tree;
}

}  // namespace lecam::schemes
