// Which files a project has.
export { describeFile, discover, type Discovered, exclusionTest, type Source, type SourceFile } from "./discovery.js";
