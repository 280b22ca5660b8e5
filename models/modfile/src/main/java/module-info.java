import org.jspecify.annotations.NullMarked;

/** Reads and runs Dynare .mod files. */
@NullMarked
module org.saddlepath.models.modfile {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;
    requires org.saddlepath.models.compiler;
    requires us.hebi.matlab.mat.mfl.core;

    provides org.saddlepath.api.Method with
            org.saddlepath.models.modfile.ModModel,
            org.saddlepath.models.modfile.ModScript,
            org.saddlepath.models.modfile.ProgrammeModel,
            org.saddlepath.models.modfile.StudyFormulas;
}
