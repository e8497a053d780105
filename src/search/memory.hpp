// How much memory this process holds, and how much it could.
#pragma once

namespace lecam {

/// Resident bytes. Takes some microseconds.
double memory_held();

/// The machine's bytes, or its container's if those are fewer.
double memory_of_machine();

}  // namespace lecam
