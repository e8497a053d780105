// The families that lecam has, one file each.
#pragma once

#include <memory>

#include "structures/family.hpp"
#include "structures/matroid.hpp"
#include "structures/multigraph.hpp"

namespace lecam {

std::unique_ptr<Family> spanning_trees(Multigraph graph);
std::unique_ptr<Family> matroid_bases(std::unique_ptr<Independence> matroid, std::size_t items);
std::unique_ptr<Family> common_bases(std::unique_ptr<Independence> first, std::unique_ptr<Independence> second,
                                     std::size_t items);
std::unique_ptr<Family> perfect_matchings(Multigraph graph);
std::unique_ptr<Family> cuts(Multigraph graph);
std::unique_ptr<Family> covers(const Cover& cover);
std::unique_ptr<Family> custom_sets(const CustomFamily& custom);

}  // namespace lecam
