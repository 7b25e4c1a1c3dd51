/* SPDX-License-Identifier: GPL-2.0 */
/* The LT7381, LT768x and RA8876 family. See Documentation/models/lt768x.rst. */
#ifndef SIM_LT768X_H
#define SIM_LT768X_H

#include "../model.h"

extern const struct sim_model sim_lt7381;
extern const struct sim_model sim_lt7680;
extern const struct sim_model sim_lt7681;
extern const struct sim_model sim_lt7683;
extern const struct sim_model sim_lt7686;
extern const struct sim_model sim_ra8876;
extern const struct sim_model sim_ra8877;

#endif
