# Has Qt's deploy tool copy the libraries and plug-ins that `program` needs. Paths are below the install prefix.
function(mullion_deploy_qt program)
    set(script "${CMAKE_CURRENT_BINARY_DIR}/deploy-$<CONFIG>.cmake")
    set(others "")
    if(ARGN)
        list(JOIN ARGN " " others)
        set(others "ADDITIONAL_EXECUTABLES ${others}")
    endif()
    file(GENERATE OUTPUT "${script}" CONTENT
        "include(\"${QT_DEPLOY_SUPPORT}\")\nqt_deploy_runtime_dependencies(EXECUTABLE ${program} ${others} GENERATE_QT_CONF)\n")
    install(SCRIPT "${script}" COMPONENT Runtime)
endfunction()
