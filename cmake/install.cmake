# The program finds its data relative to itself, so the installed tree can be moved.
install(TARGETS doflab)
install(DIRECTORY shaders assets DESTINATION "${data_folder}" PATTERN source EXCLUDE)
install(FILES LICENSE DESTINATION "${data_folder}")  # exports carry it
install(DIRECTORY docs DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(FILES README.md CHANGELOG.md LICENSE DESTINATION "${CMAKE_INSTALL_DOCDIR}")
if(WIN32)
    install(TARGETS doflab_console)
    set(CPACK_GENERATOR ZIP)
else()
    install(FILES packaging/doflab.desktop DESTINATION "${CMAKE_INSTALL_DATADIR}/applications")
    install(FILES packaging/doflab.svg DESTINATION "${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps")
    set(CPACK_GENERATOR DEB)
endif()
if(DOFLAB_STANDALONE)
    # renderer/output/fonts.cpp looks for these names.
    install(FILES /usr/share/fonts/opentype/inter/Inter-Regular.otf /usr/share/fonts/opentype/inter/Inter-SemiBold.otf
                  /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf /usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf
                  /usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf
            DESTINATION "${data_folder}/fonts")
endif()

set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The doflab authors")
set(CPACK_PACKAGE_DESCRIPTION "Runs well-known techniques side by side on glTF and OBJ scenes,\nshows every pass, and scores each against a real lens.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What is loaded at run time, which the scan of linked libraries cannot see.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libegl1, libgl1, libgl1-mesa-dri, libfontconfig1, fonts-inter, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "fonts-noto-cjk, zenity | kdialog")
include(CPack)
