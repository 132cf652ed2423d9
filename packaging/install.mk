# The targets that install and pack. The Makefile includes this.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
LDCONFIG ?= ldconfig
VERSION := $(shell sed -n 's/.*TABRANK_VERSION "\(.*\)"/\1/p' base/version.h)
SONAME := libtabrank.so.0

.PHONY: installables install uninstall deb

# Each file that is installed, as SOURCE:PLACE.
INSTALLED := $(BUILD)/tabrank:$(PREFIX)/bin/tabrank \
    $(BUILD)/$(SONAME):$(LIBDIR)/$(SONAME) \
    include/tabrank.h:$(PREFIX)/include/tabrank.h \
    packaging/tabrank.pc.in:$(LIBDIR)/pkgconfig/tabrank.pc \
    $(BUILD)/described.man:$(PREFIX)/share/man/man1/tabrank.1 \
    $(BUILD)/described.bash:$(PREFIX)/share/bash-completion/completions/tabrank \
    $(BUILD)/described.zsh:$(PREFIX)/share/zsh/$(if $(filter /usr,$(PREFIX)),vendor-completions,site-functions)/_tabrank \
    $(BUILD)/described.fish:$(PREFIX)/share/fish/vendor_completions.d/tabrank.fish \
    $(foreach name,serve work,packaging/tabrank.service.in:$(PREFIX)/lib/systemd/system/tabrank-$(name).service) \
    packaging/sysusers.conf:$(PREFIX)/lib/sysusers.d/tabrank.conf \
    $(foreach file,README.md LICENSE examples/best_of.c $(wildcard docs/* config/*),$(file):$(PREFIX)/share/doc/tabrank/$(file))

installables: all $(BUILD)/$(SONAME) $(addprefix $(BUILD)/described.,man bash zsh fish)

install: installables
	@packaging/install '$(DESTDIR)' '$(PREFIX)' '$(LIBDIR)' $(VERSION) $(INSTALLED)
	@ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/libtabrank.so'
	@[ -n '$(DESTDIR)' ] || $(LDCONFIG) 2>/dev/null || true

uninstall:
	@for file in $(INSTALLED) $(LIBDIR)/libtabrank.so; do rm -f '$(DESTDIR)'"$${file#*:}"; done

deb:
	@tools/packages deb
	@rm -rf $(BUILD)/deb
	@$(SUBMAKE) -s install DESTDIR=$(BUILD)/deb PREFIX=/usr LIBDIR=/usr/lib/$$($(CC) -print-multiarch)
	@packaging/make-deb $(BUILD)/deb $(VERSION) $(BUILD)

$(BUILD)/$(SONAME): $(BUILD)/library/tabrank.o $(LIBRARY)
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME),--as-needed -o $@ $^ $(LINK_FLAGS)

$(BUILD)/describe: $(BUILD)/packaging/describe.o $(filter-out %/main.o,$(call objects,cli/*.c)) $(LIBRARY)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LINK_FLAGS)

$(BUILD)/described.%: $(BUILD)/describe
	$< $* > $@
