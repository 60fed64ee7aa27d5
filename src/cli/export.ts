import { type Command, Option } from 'commander';
import { EXPORT_FORMATS, type ExportFormat } from '../exchange/file-types';

export function addExportCommand(program: Command): void {
  program
    .command('export')
    .description("write a study's runs and fronts for jMetal, moocore, pandas or a spreadsheet")
    .argument('<dir>', 'the folder of a study')
    .requiredOption('--out <path>', 'a .csv or .xlsx file, or a new folder for the other formats')
    .addOption(new Option('--format <name>', "default: by --out's ending").choices(EXPORT_FORMATS))
    .action(exportFolder);
}

async function exportFolder(dir: string, { out, format }: { out: string; format?: ExportFormat }): Promise<void> {
  const { openStudyFolder } = await import('../exchange/study-folder.js');
  const { exportResults } = await import('../exchange/export.js');
  const study = await openStudyFolder(dir);
  for (const note of study.notes) console.error(note);
  const { files } = await exportResults(study, out, { format });
  console.error(
    files[0] === out ? `Wrote ${out}` : `Wrote ${files.length} file${files.length === 1 ? '' : 's'} in ${out}`,
  );
}
