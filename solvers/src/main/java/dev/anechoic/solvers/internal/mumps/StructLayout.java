package dev.anechoic.solvers.internal.mumps;

import dev.anechoic.solvers.support.InputException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where the members of MUMPS's C structure lie, with 32-bit integers and 64-bit pointers. */
enum StructLayout {
    UNTIL_5_6("5\\.[456]\\.", """
            8 rhs redrhs rhs_sparse sol_loc rhs_loc irhs_sparse irhs_ptr isol_loc irhs_loc
            4 nrhs lrhs lredrhs nz_rhs lsol_loc nloc_rhs lrhs_loc schur_mloc schur_nloc schur_lld
            4 mblock nblock nprow npcol info*80 infog*80
            8 rinfo*40 rinfog*40
            4 deficiency
            8 pivnul_list mapping
            4 size_schur
            8 listvar_schur schur
            4 instance_number
            8 wk_user
            1 version_number*32 ooc_tmpdir*256"""),
    SINCE_5_7("5\\.[78]\\.", """
            8 colsca_loc rowsca_loc rowind colind pivots rhs redrhs rhs_sparse sol_loc rhs_loc rhsintr
            8 irhs_sparse irhs_ptr isol_loc irhs_loc glob2loc_rhs glob2loc_sol
            4 nrhs lrhs lredrhs nz_rhs lsol_loc nloc_rhs lrhs_loc nsol_loc schur_mloc schur_nloc schur_lld
            4 mblock nblock nprow npcol ld_rhsintr info*80 infog*80
            8 rinfo*40 rinfog*40
            4 deficiency
            8 pivnul_list mapping singular_values
            4 size_schur
            8 listvar_schur schur wk_user
            1 version_number*32 ooc_tmpdir*1024""");

    /** Room for the structure of any version, so that one that we do not know cannot write beyond it. */
    static final int ROOM = 1 << 16;

    /** How every version begins: runs of members in the order of {@code zmumps_c.h}, each after their size in bytes. A star gives an array's length. */
    private static final String HEAD = """
            4 sym par job comm_fortran icntl*60 keep*500
            8 cntl*15 dkeep*230 keep8*150
            4 n nblk nz_alloc nz
            8 nnz irn jcn a
            4 nz_loc
            8 nnz_loc irn_loc jcn_loc a_loc
            4 nelt
            8 eltptr eltvar a_elt blkptr blkvar perm_in sym_perm uns_perm colsca rowsca
            4 colsca_from_mumps rowsca_from_mumps
            """;

    private final String versions;
    private final Map<String, Integer> offsets;

    StructLayout(String versions, String tail) {
        this.versions = versions;
        offsets = offsets(HEAD + tail);
    }

    int of(String member) {
        return Objects.requireNonNull(offsets.get(member), member);
    }

    /**
     * The layout of a structure that has just been initialised: the one whose versions it names exactly in their place. That
     * member follows nearly all the others, so any change to them moves it.
     */
    static StructLayout recognise(byte[] structure) {
        String text = new String(structure, StandardCharsets.ISO_8859_1);
        for (StructLayout layout : values()) {
            if (Pattern.compile(layout.versions)
                    .matcher(text.substring(layout.of("version_number")))
                    .lookingAt()) {
                return layout;
            }
        }
        Matcher version = Pattern.compile("\\d+\\.\\d+\\.\\d+").matcher(text);
        throw InputException.of(
                "The installed MUMPS (%s) has a structure that Anechoic does not know. It knows 5.4 to 5.8 with 32-bit integers. Install one of those, or use the default solver.",
                version.find() ? "version " + version.group() : "of no version that it states");
    }

    private static Map<String, Integer> offsets(String members) {
        Map<String, Integer> offsets = new HashMap<>();
        int offset = 0;
        for (String line : members.lines().toList()) {
            int size = line.charAt(0) - '0';
            offset = (offset + size - 1) / size * size;
            for (String member : line.substring(2).split(" ", -1)) {
                String[] parts = member.split("\\*", -1);
                offsets.put(parts[0], offset);
                offset += size * (parts.length > 1 ? Integer.parseInt(parts[1]) : 1);
            }
        }
        return offsets;
    }
}
