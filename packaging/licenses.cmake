# Installs the licence text of each library that NOTICE names, where the system has it.
function(lecam_install_licenses destination)
  file(STRINGS ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/NOTICE lines REGEX "-dev$")
  foreach(line IN LISTS lines)
    string(REGEX MATCH "[^ ]+$" package "${line}")
    install(FILES /usr/share/doc/${package}/copyright DESTINATION ${destination} RENAME ${package} OPTIONAL ${ARGN})
  endforeach()
endfunction()
