package org.saddlepath.models.modfile.macro;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saddlepath.plugins.testkit.Bench;

/** A tilde stands for a new line. */
class MacrosTest {
    @TempDir
    Path folder;

    /** The last lines are those of Dynare 5.3's preprocessor. */
    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            @#define s=10~@#define inner(x)=x+s~@#define outer(s)=inner(1)+s~@{outer(2)} → 13
            @#define s=10~@#define f(x)=x+s~@#define s=20~@{f(1)} → 21
            @#define i=10~@#define a=[i*2 for i in 1:3]~@{i} → 3
            @#define i=10~@#define f(x)=sum([i*x for i in 1:3])~@{f(2)} @{i} → 12 10
            @#define x=5~@#define f(x,y)=x*10+y~@{f(x,x)} @{x} → 55 5
            @{mod(-7,3)} @{mod(7,-3)} @{round(-2.5)} @{round(0.49999999999999994)} → -1 1 -3 0
            @{[1,2,2,3]&[3,2]} @{[3,1]&[1,3,3]} → [3, 2] [1, 3, 3]
            @{1:0} @{5:-2:0} @{0:0.1:0.3} → [] [5, 3, 1] [0, 0.1, 0.2]
            // --+ options: json=compute, -Dn=2 -Da=[1,2] nograph +--~@{n + sum(a)} → 5
            """)
    void expandsAsDynareDoes(String text, String last) throws IOException {
        Macros.Expansion expansion = expand(text);
        assertThat(expansion.failure()).isEmpty();
        assertThat(expansion.source().text().strip().lines()).last().isEqualTo(last);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            @#define x=5~@#define f(x,y)=x*10+y~@{f(1,x)} → 'x' is ambiguous
            @#define f(x)=x+s~@#define g(s)=f(1)~@{g(2)} → 's' is not defined
            // --+ options: exclude_eqs=[a, b] +-- → 'exclude_eqs' is not supported
            """)
    void refuses(String text, String words) throws IOException {
        assertThat(expand(text).failure().orElseThrow()).hasMessageContainingAll("m.mod:", words);
    }

    private Macros.Expansion expand(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("m.mod"), text.replace('~', '\n'));
        return Macros.expand(file, Map.of(), new Bench().context());
    }
}
