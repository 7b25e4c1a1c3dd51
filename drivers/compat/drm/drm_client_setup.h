/* SPDX-License-Identifier: GPL-2.0 */
/* Since Linux 6.14. */
#include <drm/clients/drm_client_setup.h>
