package org.saddlepath.api;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The installed methods, by kind and name. */
public final class Catalog {
    private record Entry<T>(Method<T> method, Description<T> description) {
        static <T> Entry<T> of(Method<T> method) {
            return new Entry<>(method, method.describe());
        }
    }

    private final List<Entry<?>> entries;

    private Catalog(List<Entry<?>> entries) {
        this.entries = entries;
    }

    public static Catalog of(Iterable<? extends Method<?>> methods) {
        List<Entry<?>> entries = new ArrayList<>();
        Catalog catalog = new Catalog(entries);
        for (Method<?> method : methods) {
            entries.add(catalog.admit(method));
        }
        return catalog;
    }

    /** This catalog and one more method, whose name must be new within its kind. */
    public Catalog with(Method<?> method) {
        List<Entry<?>> all = new ArrayList<>(entries);
        all.add(admit(method));
        return new Catalog(all);
    }

    private Entry<?> admit(Method<?> method) {
        Entry<?> added = Entry.of(method);
        Description<?> description = added.description();
        find(description.kind(), description.name()).ifPresent(earlier -> {
            throw new InputException("Two methods claim the " + Description.kindName(description.kind()) + " name '"
                    + description.name() + "': " + earlier.method().getClass().getName() + " and "
                    + method.getClass().getName() + ". Rename one of them.");
        });
        return added;
    }

    /** Every method, sorted by kind and name. */
    public List<Description<?>> descriptions() {
        return entries.stream()
                .<Description<?>>map(Entry::description)
                .sorted(Comparator.<Description<?>, String>comparing(
                                description -> description.kind().getSimpleName())
                        .thenComparing(Description::name))
                .toList();
    }

    /** The methods of one kind, sorted by name. */
    public <T> List<Description<T>> descriptions(Class<T> kind) {
        return ofKind(kind).stream()
                .map(Entry::description)
                .sorted(Comparator.comparing(Description::name))
                .toList();
    }

    /** The method of this kind that reads files with this one's ending. */
    public <T> Optional<Description<T>> forFile(Class<T> kind, String fileName) {
        String name = fileName.toLowerCase(Locale.ROOT);
        return descriptions(kind).stream()
                .filter(description -> description.extensions().stream().anyMatch(name::endsWith))
                .findFirst();
    }

    <T> Configured<T> configure(Class<T> kind, Setting choice, Context context) {
        String kindName = Description.kindName(kind);
        Setting.Mapping given = choice instanceof Setting.Mapping mapping
                ? mapping
                : new Setting.Mapping(Map.of("name", choice), choice.location());
        if (!(given.entries().get("name") instanceof Setting.Scalar name)) {
            throw new InputException(
                    choice.location(),
                    "Give the " + kindName + " by its name, or as {name: ..., option: value}; found '" + choice + "'.");
        }
        Entry<T> entry = find(kind, name.text()).orElseThrow(() -> {
            List<String> names =
                    descriptions(kind).stream().map(Description::name).toList();
            return new InputException(
                    name.location(),
                    "There is no " + kindName + " '" + name.text() + "'." + Spelling.suggest(name.text(), names));
        });
        String owner = "The " + kindName + " '" + name.text() + "'";
        try {
            Options options = Options.resolve(owner, entry.description().options(), given.without("name"), context);
            return new Configured<>(entry.method().create(options, context), entry.description(), options);
        } catch (InputException e) {
            throw e.orAt(choice.location());
        }
    }

    private <T> Optional<Entry<T>> find(Class<T> kind, String name) {
        for (Entry<T> entry : ofKind(kind)) {
            if (entry.description().name().equals(name)) {
                return Optional.of(entry);
            }
        }
        return Optional.empty();
    }

    @SuppressWarnings("unchecked") // The description carries the class of T.
    private <T> List<Entry<T>> ofKind(Class<T> kind) {
        List<Entry<T>> found = new ArrayList<>();
        for (Entry<?> entry : entries) {
            if (entry.description().kind() == kind) {
                found.add((Entry<T>) entry);
            }
        }
        return found;
    }
}
