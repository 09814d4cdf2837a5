cmake_minimum_required(VERSION 3.16)
project(esorun VERSION 1.1.0 LANGUAGES C
        DESCRIPTION "Runs programs in small esoteric languages, fast and within limits")

# The build list: each is a folder of src/lang.
set(ESORUN_LANGUAGES seven underscore o815 x7 seventy_eight)

option(ESORUN_WERROR "Treat warnings as errors" OFF)
option(ESORUN_ASSERTS "Keep the asserts, whatever the build type; tests/run sets this" OFF)
option(ESORUN_PORTABLE "Use no compiler extension: no 128-bit type, no computed goto" OFF)
option(ESORUN_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(ESORUN_FUZZ "Build the fuzz targets; needs clang" OFF)
option(ESORUN_REQUIRE_TESTS "Fail if cmocka is missing" OFF)

# Under add_subdirectory, the build type, the tests and the install are the parent's business.
string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)
if(is_top_level)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

# ---- The compiler ----

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)

add_compile_definitions(ESORUN_VERSION="${PROJECT_VERSION}")
# Tables leave out the fields at the end of a row that are zero.
add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes
                    -Wmissing-prototypes -Wvla -Wundef -Wformat=2 -Wwrite-strings
                    -Wno-missing-field-initializers)
if(ESORUN_WERROR)
  add_compile_options(-Werror)
endif()
if(ESORUN_PORTABLE)
  add_compile_definitions(ESORUN_PORTABLE)
endif()
if(ESORUN_SANITIZE)
  add_compile_definitions(ESORUN_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  # A report needs only line numbers, which take much less time to compile than all of -g.
  if(NOT CMAKE_BUILD_TYPE MATCHES "Deb")
    add_compile_options(-g1)
  endif()
  add_link_options(-fsanitize=address,undefined)
endif()
if(ESORUN_ASSERTS OR ESORUN_SANITIZE OR ESORUN_FUZZ)
  add_compile_options(-UNDEBUG)
  string(CONCAT asserts_notice "This folder builds esorun with asserts on, which makes it slower. "
                "To install it or to time it, build it in a folder that the tests do not use.")
  message(NOTICE "${asserts_notice}")
endif()
if(ESORUN_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
# Doubles must round alike on every machine. That rules out the x87, and the fused multiply-add
# that clang would use on ARM.
add_compile_options(-ffp-contract=off)
if(CMAKE_SIZEOF_VOID_P EQUAL 4 AND CMAKE_SYSTEM_PROCESSOR MATCHES "86" AND NOT EMSCRIPTEN)
  add_compile_options(-msse2 -mfpmath=sse)
endif()

# ---- The library and the program ----

# Sets `result` to the files that match any of the patterns. Both are relative to the current
# folder, whose own path must not be read as a pattern, whatever brackets or stars it has.
function(esorun_glob result)
  string(REGEX REPLACE "[][*?]" "[\\0]" folder "${CMAKE_CURRENT_SOURCE_DIR}")
  set(found)
  foreach(pattern IN LISTS ARGN)
    file(GLOB files CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" "${folder}/${pattern}")
    list(APPEND found ${files})
  endforeach()
  set(${result} ${found} PARENT_SCOPE)
endfunction()

# Sets `result` to the C files in the folders, and in their subfolders.
function(esorun_sources result)
  list(TRANSFORM ARGN REPLACE ".+" "\\0/*.c;\\0/*/*.c" OUTPUT_VARIABLE patterns)
  esorun_glob(files ${patterns})
  set(${result} ${files} PARENT_SCOPE)
endfunction()

list(TRANSFORM ESORUN_LANGUAGES PREPEND src/lang/ OUTPUT_VARIABLE language_folders)
esorun_sources(library_sources src/core src/num ${language_folders} src/lib)
list(APPEND library_sources src/lang/registry.c)
esorun_sources(tool_sources src/tools)
esorun_sources(cli_sources src/cli)
list(REMOVE_ITEM cli_sources src/cli/main.c)
if(WIN32)
  list(FILTER cli_sources EXCLUDE REGEX "_posix\\.c$")
else()
  list(FILTER cli_sources EXCLUDE REGEX "_windows\\.c$")
endif()

# Compiled once, for the program and for both forms of the library.
add_library(esorun_objects OBJECT ${library_sources})
target_include_directories(esorun_objects PUBLIC include src)

if(EMSCRIPTEN AND is_top_level)
  add_subdirectory(src/web)
  return()
endif()

# Everything but main, with no name hidden, so that tests can link it.
add_library(esorun_parts STATIC ${tool_sources} ${cli_sources})
target_link_libraries(esorun_parts PUBLIC esorun_objects)
if(WIN32)
  target_link_libraries(esorun_parts PUBLIC ntdll)
else()
  target_compile_definitions(esorun_parts PUBLIC _XOPEN_SOURCE=700 _FILE_OFFSET_BITS=64)
endif()
# Asked for POSIX alone, macOS hides even some of that, such as O_NOFOLLOW.
if(APPLE)
  target_compile_definitions(esorun_parts PUBLIC _DARWIN_C_SOURCE)
endif()

add_executable(esorun src/cli/main.c)
target_link_libraries(esorun PRIVATE esorun_parts)

include(src/packaging/library.cmake)

if(is_top_level)
  include(src/packaging/install.cmake)
  include(src/packaging/packages.cmake)
  enable_testing()
  add_subdirectory(tests)
endif()
