# Tests that call the binary find it first on the PATH. Where it needs an emulator, they find a
# script of its name, which starts it in that.
set(binary_folder "$<TARGET_FILE_DIR:esorun>")
if(CMAKE_CROSSCOMPILING_EMULATOR)
  set(binary_folder "${binary_folder}/emulated")
  list(JOIN CMAKE_CROSSCOMPILING_EMULATOR "' '" emulator)
  file(GENERATE OUTPUT "${binary_folder}/esorun"
       CONTENT "#!/bin/sh\nexec '${emulator}' '$<TARGET_FILE:esorun>' \"$@\"\n"
       FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE WORLD_READ WORLD_EXECUTE)
endif()

function(add_command_test name)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600
                       ENVIRONMENT "PATH=${binary_folder}:$ENV{PATH}")
endfunction()

add_command_test(examples esorun --test ${PROJECT_SOURCE_DIR}/examples)
add_command_test(examples_unoptimized esorun --test --no-optimize ${PROJECT_SOURCE_DIR}/examples)
if(WIN32)
  return() # The other tests need POSIX.
endif()

add_command_test(docs_samples sh ${CMAKE_CURRENT_SOURCE_DIR}/docs/samples)
if(TARGET manual-files)
  add_command_test(docs_options sh ${CMAKE_CURRENT_SOURCE_DIR}/docs/options ${manual_folder})
endif()

if(NOT CMAKE_CROSSCOMPILING_EMULATOR)
  add_command_test(cli_failing_calls sh ${CMAKE_CURRENT_SOURCE_DIR}/cli/failing-calls)
  set_tests_properties(cli_failing_calls PROPERTIES SKIP_RETURN_CODE 77)
endif()

add_executable(bench EXCLUDE_FROM_ALL bench/bench.c)
target_compile_definitions(bench PRIVATE _DEFAULT_SOURCE)

add_executable(in_locale EXCLUDE_FROM_ALL hosts/in_locale.c)
target_link_libraries(in_locale PRIVATE esorun::static)

if(ESORUN_FUZZ)
  add_custom_target(fuzzers)
  function(add_fuzzer name)
    add_executable(fuzz_${name} ${ARGN})
    target_include_directories(fuzz_${name} PRIVATE .)
    target_link_libraries(fuzz_${name} PRIVATE esorun_parts -fsanitize=fuzzer)
    add_dependencies(fuzzers fuzz_${name})
  endfunction()

  add_fuzzer(loader fuzz/fuzz_loader.c)
  # Each other folder of examples has the name of a language.
  esorun_glob(names ../examples/*)
  list(TRANSFORM names REPLACE ".*/" "")
  list(REMOVE_ITEM names README.md embed)
  foreach(name IN LISTS names)
    add_fuzzer(${name} fuzz/fuzz_language.c support/trial.c support/x7_heap.c
               support/rope_checker.c)
    target_compile_definitions(fuzz_${name} PRIVATE FUZZ_LANGUAGE="${name}")
  endforeach()
endif()

find_path(CMOCKA_INCLUDE_DIR cmocka.h)
find_library(CMOCKA_LIBRARY cmocka)
if(NOT CMOCKA_INCLUDE_DIR OR NOT CMOCKA_LIBRARY)
  if(ESORUN_REQUIRE_TESTS)
    message(FATAL_ERROR "The tests need cmocka")
  endif()
  message(STATUS "cmocka is missing, so ctest will check only the examples and the docs")
  return()
endif()

# Only esorun itself is to be static: cmocka is usually a shared library.
string(REGEX REPLACE "${static_flag}" " " CMAKE_EXE_LINKER_FLAGS "${CMAKE_EXE_LINKER_FLAGS}")

find_package(Threads REQUIRED)
esorun_glob(support_sources support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_include_directories(test_support SYSTEM PUBLIC ${CMOCKA_INCLUDE_DIR})
target_compile_definitions(test_support PUBLIC ESORUN_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC esorun_parts ${CMOCKA_LIBRARY} Threads::Threads)

# A test is named after its path: unit/lang/x7/io/test_text.c is unit_lang_x7_io_text.
esorun_glob(test_sources cli/test_*.c unit/*/test_*.c unit/*/*/test_*.c unit/*/*/*/test_*.c)
foreach(source IN LISTS test_sources)
  string(REGEX REPLACE "/test_(.*)\\.c" "/\\1" name ${source})
  string(REPLACE / _ name ${name})
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  add_command_test(${name} ${name})
endforeach()
