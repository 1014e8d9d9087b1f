# What `cmake --install` puts where.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

install(TARGETS splinecert splinecert-verify)
if(TARGET splinecert-mpi)
  install(TARGETS splinecert-mpi)
endif()

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/splinecert)
install(TARGETS splinecert_api splinecert_allocator EXPORT splinecert-targets
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/splinecert TYPE INCLUDE)
install(EXPORT splinecert-targets NAMESPACE splinecert:: DESTINATION ${package_dir})
write_basic_package_version_file(package/splinecert-config-version.cmake
                                 COMPATIBILITY SameMajorVersion)
install(FILES cmake/splinecert-config.cmake
              ${PROJECT_BINARY_DIR}/package/splinecert-config-version.cmake
        DESTINATION ${package_dir})

set(manual ${PROJECT_BINARY_DIR}/package/splinecert.1)
add_custom_command(OUTPUT ${manual}
  COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:splinecert> -DOUTPUT=${manual}
          -P ${CMAKE_CURRENT_LIST_DIR}/manual.cmake
  DEPENDS splinecert ${CMAKE_CURRENT_LIST_DIR}/manual.cmake
  VERBATIM)
add_custom_target(splinecert_manual ALL DEPENDS ${manual})
install(FILES ${manual} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${manual} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 RENAME splinecert-verify.1)
install(FILES cmake/completion.bash
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME splinecert)

install(DIRECTORY cases examples/experiments USE_SOURCE_PERMISSIONS
        DESTINATION ${CMAKE_INSTALL_DATADIR}/splinecert)
install(DIRECTORY api/octave DESTINATION ${CMAKE_INSTALL_DATADIR}/splinecert)
install(DIRECTORY docs examples TYPE DOC USE_SOURCE_PERMISSIONS PATTERN .theme EXCLUDE)
install(FILES README.md CONTRIBUTING.md CITATION.cff LICENSE TYPE DOC)
install(FILES bench/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR}/bench)
install(FILES tests/fuzz/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR}/tests/fuzz)
install(FILES LICENSE TYPE DOC RENAME copyright)  # Where Debian looks for it.

# The pages link to the cases as their neighbour, and the cases to the docs as theirs.
file(RELATIVE_PATH to_cases
     ${CMAKE_INSTALL_FULL_DOCDIR} ${CMAKE_INSTALL_FULL_DATADIR}/splinecert/cases)
file(RELATIVE_PATH to_docs
     ${CMAKE_INSTALL_FULL_DATADIR}/splinecert ${CMAKE_INSTALL_FULL_DOCDIR}/docs)
file(CREATE_LINK ${to_cases} ${PROJECT_BINARY_DIR}/package/cases SYMBOLIC)
file(CREATE_LINK ${to_docs} ${PROJECT_BINARY_DIR}/package/docs SYMBOLIC)
install(FILES ${PROJECT_BINARY_DIR}/package/cases TYPE DOC)
install(FILES ${PROJECT_BINARY_DIR}/package/docs DESTINATION ${CMAKE_INSTALL_DATADIR}/splinecert)
