/* SPDX-License-Identifier: GPL-2.0 */
/* The RAiO RA8875. Documentation/models/ra8875.rst lists its options and stimuli. */
#ifndef SIM_RA8875_H
#define SIM_RA8875_H

#include "../model.h"

extern const struct sim_model sim_ra8875;

#endif
