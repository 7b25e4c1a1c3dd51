/* SPDX-License-Identifier: GPL-2.0 */
/* A FocalTech FT5x06 capacitive touch controller, to put behind an I2C master. */
#ifndef SIM_FT5X06_H
#define SIM_FT5X06_H

#include "../model.h"

extern const struct sim_model sim_ft5x06;

#endif
