#pragma once

namespace bench {

// Runs a command with its standard output in a file, and prints its exit status, CPU seconds, wall
// seconds and peak kilobytes. A process inherits its parent's peak, so the parent must be small.
void print_usage_of(char** command, const char* output);

}  // namespace bench
