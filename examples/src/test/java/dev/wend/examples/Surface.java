package dev.wend.examples;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Lists what others can rely on: each public type with its members, and each command with its flags. */
final class Surface {
    private Surface() {}

    static SortedMap<String, List<String>> of(List<Class<?>> classes) {
        SortedMap<String, List<String>> surface = new TreeMap<>();
        for (Class<?> type : classes) {
            if (isVisible(type)) {
                surface.put(type.getName(), members(type).distinct().sorted().toList());
            }
            Command command = type.getAnnotation(Command.class);
            if (command != null) {
                surface.put("command " + command.name(), flags(type).sorted().toList());
            }
        }
        return surface;
    }

    private static boolean isVisible(Class<?> type) {
        Class<?> outer = type.getEnclosingClass();
        return isVisible(type.getModifiers()) && (outer == null || isVisible(outer));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static Stream<String> members(Class<?> type) {
        Stream<String> members = Stream.<Member[]>of(
                        type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Stream::of)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> !List.of("equals", "hashCode", "toString").contains(member.getName()))
                .map(Surface::describe);
        Stream<String> parents = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> !parent.equals(Object.class))
                .map(parent -> "is " + parent.getTypeName());
        return Stream.concat(Stream.concat(members, parents), duties(type));
    }

    /** One entry for all that an implementation must supply, so that a new abstract method changes it. */
    private static Stream<String> duties(Class<?> type) {
        if (!Modifier.isAbstract(type.getModifiers()) || type.isSealed() || type.isEnum()) {
            return Stream.empty();
        }
        return Stream.of(Stream.of(type.getMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .map(Method::getName)
                .sorted()
                .collect(joining(",", "needs ", ".")));
    }

    private static String describe(Member member) {
        if (member instanceof Constructor<?> constructor) {
            return "new" + parameters(constructor);
        }
        String name = (Modifier.isStatic(member.getModifiers()) ? "static " : "") + member.getName();
        return member instanceof Method method
                ? name + parameters(method) + ":"
                        + method.getGenericReturnType().getTypeName()
                : name + ":" + ((Field) member).getGenericType().getTypeName();
    }

    private static String parameters(Executable executable) {
        return Stream.of(executable.getGenericParameterTypes())
                .map(Type::getTypeName)
                .collect(joining(",", "(", executable.isVarArgs() ? "...)" : ")"));
    }

    private static Stream<String> flags(Class<?> type) {
        Stream<Field> fields = Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(owner -> Stream.of(owner.getDeclaredFields()));
        return fields.flatMap(field -> {
            if (field.isAnnotationPresent(Mixin.class) || field.isAnnotationPresent(ArgGroup.class)) {
                return flags(field.getType());
            }
            return Stream.ofNullable(field.getAnnotation(Option.class)).flatMap(option -> Stream.of(option.names()));
        });
    }
}
