// Flags that several commands have.
#pragma once

#include "checker/groundwork.hpp"
#include "cli/commands/commands.hpp"
#include "formats/pictures/view.hpp"
#include "formats/text/table.hpp"
#include "operations/refine.hpp"

namespace splinecert {

/// --json, --object, --snap, --glue, --trim and --vanish.
void add_reading(Flags flags, Request& request);
/// The same, and the files.
void add_files(Flags flags, Request& request);

void add_construction(Flags flags, std::optional<std::string>& construction);
void add_method(Flags flags, Method& method);
void add_detail(Flags flags, Detail& detail);
void add_format(Flags flags, Request& request, TableFormat& format);
Flag add_slice(Flags flags, ViewRequest& view);
Flag add_seed(Flags flags, std::uint64_t& seed);

void add_rule(Flags flags, RuleRequest& how);

}  // namespace splinecert
