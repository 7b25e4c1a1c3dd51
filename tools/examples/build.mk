# SPDX-License-Identifier: MIT

$(call program,bte-sprites,tools/examples/sprites.c build/lib/libbte.a,libdrm)
build/obj/tools/examples/%.o: DIR_CFLAGS += -Itools/libbte
$(call test_program,libbte-hello,tools/examples/hello.c build/lib/libbte.a,libdrm)
