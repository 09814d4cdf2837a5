# The playground, esorun.html. Only a build with Emscripten comes here.

esorun_glob(bridge_sources bridge/*.c)
list(TRANSFORM tool_sources PREPEND ../../)
add_library(esorun_tools STATIC ${tool_sources})
target_link_libraries(esorun_tools PUBLIC esorun_objects)

add_executable(bridge ${bridge_sources})
target_link_libraries(bridge PRIVATE esorun_tools)
set(exports malloc free esorun_new esorun_set esorun_free
            bridge_describe bridge_run bridge_watch bridge_continue bridge_explain bridge_check
            bridge_options bridge_measure bridge_spell bridge_search)
list(TRANSFORM exports PREPEND _)
list(JOIN exports , exports)
configure_file(bridge/imports.js imports.js COPYONLY)
target_link_options(bridge PRIVATE
  --no-entry "--js-library=${CMAKE_CURRENT_BINARY_DIR}/imports.js" -sEXPORTED_FUNCTIONS=${exports}
  -sMODULARIZE -sEXPORT_NAME=createEsorun -sENVIRONMENT=web,worker -sFILESYSTEM=0
  -sALLOW_MEMORY_GROWTH -sDYNAMIC_EXECUTION=0)
set_target_properties(bridge PROPERTIES LINK_DEPENDS "${CMAKE_CURRENT_BINARY_DIR}/imports.js")
# Debian's Emscripten keeps its Node modules where only Debian's own Node looks.
if(EXISTS /usr/share/nodejs AND NOT DEFINED ENV{NODE_PATH})
  set_target_properties(bridge PROPERTIES RULE_LAUNCH_LINK "env NODE_PATH=/usr/share/nodejs")
endif()

find_program(ESORUN_NODE NAMES node nodejs HINTS ENV EMSDK_NODE REQUIRED)
esorun_glob(page_files *.html *.svg style/* page/*.js page/*/*.js worker/* bundler/*
            ../../docs/*.md ../../examples/README.md ../../examples/*/*)
add_custom_command(
  OUTPUT "${PROJECT_BINARY_DIR}/esorun.html"
  COMMAND "${ESORUN_NODE}" "${CMAKE_CURRENT_SOURCE_DIR}/bundler/main.js" "$<TARGET_FILE:bridge>"
          ${PROJECT_VERSION} "${PROJECT_BINARY_DIR}/esorun.html"
  DEPENDS bridge ${page_files}
  VERBATIM)
add_custom_target(playground ALL DEPENDS "${PROJECT_BINARY_DIR}/esorun.html")
