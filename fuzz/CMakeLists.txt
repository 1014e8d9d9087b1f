function(splinecert_fuzzer name library)
  add_executable(fuzz_${name} ${name}.cpp)
  target_link_libraries(fuzz_${name} PRIVATE splinecert_${library})
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  # The entry points differ in name in the sources, which the linter reads as one unit.
  target_compile_definitions(fuzz_${name} PRIVATE fuzz_${name}=LLVMFuzzerTestOneInput)
endfunction()

splinecert_fuzzer(readers formats)
splinecert_fuzzer(verifier verifier)
