# What `cmake --install` copies. Building the one target `esorun` is enough for all of it.
# There are three components, `program`, `library` and `development`, one for each .deb.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
set(data ${CMAKE_INSTALL_DATADIR})
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)

if(asserts_notice)
  install(CODE "message(WARNING \"${asserts_notice}\")")
endif()
install(TARGETS esorun)
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR}
        FILES_MATCHING PATTERN "*.md" PATTERN "*.png")
install(DIRECTORY examples DESTINATION ${data}/esorun)

# ---- The library, and the files by which CMake and pkg-config find it ----

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME development)
add_dependencies(esorun esorun_shared esorun_static)
install(TARGETS esorun_shared esorun_static EXPORT esorun
        LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR} COMPONENT library NAMELINK_COMPONENT development
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES include/esorun.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/esorun)
install(EXPORT esorun NAMESPACE esorun:: FILE esorun-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(esorun-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/esorun-config-version.cmake" DESTINATION ${package_folder})

# The paths in esorun.pc are relative to it, so an install can be moved or given a new --prefix.
file(RELATIVE_PATH pc_include "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(src/packaging/esorun.pc.in esorun.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/esorun.pc" DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# pkg_config.cmake says why the static library is also in a folder of its own.
if(NOT WIN32)
  file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/static-only")
  file(CREATE_LINK ../libesorun.a "${PROJECT_BINARY_DIR}/static-only/libesorun.a" SYMBOLIC)
  install(DIRECTORY "${PROJECT_BINARY_DIR}/static-only/" DESTINATION ${CMAKE_INSTALL_LIBDIR}/esorun)
  install(CODE "set(pc_path [[${CMAKE_INSTALL_LIBDIR}/pkgconfig/esorun.pc]])")
  install(SCRIPT src/packaging/pkg_config.cmake)
endif()

# ---- The man page and the completions, which a program writes from the table of options ----

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)
set(ESORUN_WRITE_MANUAL "" CACHE FILEPATH "For a cross build: write-manual, from a native build")
if(WIN32)
  return()
endif()
esorun_glob(manual_sources src/manual/*.c)
add_executable(write-manual ${manual_sources})
target_link_libraries(write-manual PRIVATE esorun_parts)

if(ESORUN_WRITE_MANUAL)
  set(manual_writer "${ESORUN_WRITE_MANUAL}")
elseif(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
  message(STATUS "Without ESORUN_WRITE_MANUAL or an emulator, there is no man page or completion")
  return()
else()
  set(manual_writer write-manual)
endif()

set(manual_folder "${PROJECT_BINARY_DIR}/manual")
string(TIMESTAMP DATE %Y-%m-%d UTC) # Or SOURCE_DATE_EPOCH, if that is set.
set(VERSION ${PROJECT_VERSION})
set(LANGUAGES "@LANGUAGES@") # These two are left for write-manual.
set(OPTIONS "@OPTIONS@")
configure_file(docs/esorun.1.in manual/esorun.1.in @ONLY)
add_custom_command(
  OUTPUT manual/esorun.1 manual/esorun.bash manual/_esorun manual/esorun.fish
  COMMAND ${manual_writer} < esorun.1.in
  DEPENDS ${manual_writer} "${manual_folder}/esorun.1.in"
  WORKING_DIRECTORY "${manual_folder}"
  COMMENT "Writing the man page and the completions")
add_custom_target(manual-files DEPENDS manual/esorun.1)
add_dependencies(esorun manual-files)

install(FILES "${manual_folder}/esorun.1" DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES "${manual_folder}/esorun.bash" DESTINATION ${data}/bash-completion/completions
        RENAME esorun)
# Under /usr, Debian's zsh looks only in the second.
install(FILES "${manual_folder}/_esorun" DESTINATION ${data}/zsh/site-functions)
install(FILES "${manual_folder}/_esorun" DESTINATION ${data}/zsh/vendor-completions)
install(FILES "${manual_folder}/esorun.fish" DESTINATION ${data}/fish/vendor_completions.d)
