# SPDX-License-Identifier: GPL-2.0

$(call test_program,at91-model-test,sim/at91/tests/model_test.c build/lib/libtftsim.a)
