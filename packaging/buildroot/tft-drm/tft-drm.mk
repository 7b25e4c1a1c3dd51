# SPDX-License-Identifier: GPL-2.0
#
# UNTESTED: this recipe has never been run. It builds the checkout that it is in.

TFT_DRM_SITE = $(BR2_EXTERNAL_TFT_DRM_PATH)/../..
TFT_DRM_SITE_METHOD = local
TFT_DRM_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = --exclude /build --exclude /out
TFT_DRM_LICENSE = GPL-2.0 (drivers, btectl), MIT (libraries, ltpanel)
TFT_DRM_LICENSE_FILES = LICENSES/GPL-2.0 LICENSES/MIT
TFT_DRM_DEPENDENCIES = host-dtc host-pkgconf libdrm libpng pixman
TFT_DRM_INSTALL_STAGING = YES

TFT_DRM_MAKE = $(TARGET_MAKE_ENV) $(TARGET_CONFIGURE_OPTS) $(MAKE) -C $(@D) PREFIX=/usr

define TFT_DRM_BUILD_CMDS
	$(TFT_DRM_MAKE) installable
endef

define TFT_DRM_INSTALL_STAGING_CMDS
	$(TFT_DRM_MAKE) DESTDIR=$(STAGING_DIR) install-libbte install-libltpanel
endef

define TFT_DRM_INSTALL_TARGET_CMDS
	$(TFT_DRM_MAKE) DESTDIR=$(TARGET_DIR) install install-modprobe
endef

$(eval $(kernel-module))
$(eval $(generic-package))
