#include "search/quasi_newton.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "probability/convolution.hpp"

namespace lecam {
namespace {

constexpr std::size_t memory = 20;

void add_scaled(std::vector<double>& to, double factor, const std::vector<double>& from) {
  for (std::size_t k = 0; k < to.size(); ++k) to[k] += factor * from[k];
}

}  // namespace

QuasiNewton::QuasiNewton(std::vector<double> start, double longest_move)
    : longest_move_(longest_move), point_(start), trial_(std::move(start)) {}

bool QuasiNewton::tell(double value, const std::vector<double>& gradient) {
  const bool first = gradient_.empty();
  if (first || value <= value_ + 1e-4 * length_ * dot(gradient_, direction_)) {
    if (!first) {
      Step step{.move = trial_, .gradient_change = gradient, .curvature = 0};
      add_scaled(step.move, -1, point_);
      add_scaled(step.gradient_change, -1, gradient_);
      step.curvature = dot(step.move, step.gradient_change);
      if (step.curvature > 1e-300) history_.push_back(std::move(step));
      if (history_.size() > memory) history_.pop_front();
    }
    point_ = trial_;
    value_ = value;
    gradient_ = gradient;
    choose_direction();
  } else {
    length_ *= 0.3;
  }
  trial_ = point_;
  add_scaled(trial_, length_, direction_);
  return -length_ * dot(gradient_, direction_) > 1e-12;
}

void QuasiNewton::choose_direction() {
  direction_.assign(gradient_.size(), 0);
  add_scaled(direction_, -1, gradient_);
  std::vector<double> shares(history_.size());
  for (std::size_t k = history_.size(); k-- > 0;) {
    shares[k] = dot(history_[k].move, direction_) / history_[k].curvature;
    add_scaled(direction_, -shares[k], history_[k].gradient_change);
  }
  if (!history_.empty()) {
    const Step& last = history_.back();
    const double scale = last.curvature / dot(last.gradient_change, last.gradient_change);
    for (double& entry : direction_) entry *= scale;
  }
  for (std::size_t k = 0; k < history_.size(); ++k) {
    const Step& step = history_[k];
    add_scaled(direction_, shares[k] - dot(step.gradient_change, direction_) / step.curvature, step.move);
  }
  double largest = 1e-300;
  for (const double entry : direction_) largest = std::max(largest, std::abs(entry));
  length_ = history_.empty() ? 0.1 * longest_move_ / largest : std::min(1.0, longest_move_ / largest);
}

}  // namespace lecam
