"""Runs MOPAC 22 to make the files in fixtures/read, and notes what its printed output says of each."""
import json, math, pathlib, re, shutil, subprocess, tempfile

folder = pathlib.Path(__file__).parent / 'fixtures' / 'read'
water = ['O 0 0 0', 'H 0.96 0 0', 'H -0.24 0.93 0']
benzene = [f'{element} {radius * math.cos(i * math.pi / 3):.4f} {radius * math.sin(i * math.pi / 3):.4f} 0'
           for element, radius in (('C', 1.39), ('H', 2.48)) for i in range(6)]
chain = ['H 0 0 0', 'F 0.95 0 0', 'H 4 0 0', 'F 4.95 0 0', 'Tv 8 0 0']
sparkles = ['O 0 0 0', 'H 0.96 0 0', '+ -2 0 0', '++ 0 5 0', '-- 0 -5 0']
jobs = {
    'water.gpt': ('PM7 1SCF', water),
    'hydrogen-atom.mgf': ('PM7 1SCF', ['H 0 0 0']),
    'oxygen.mgf': ('PM7 1SCF ALLVEC UHF TRIPLET', ['O 0 0 0', 'O 1.2 0 0']),
    'hydroxyl.gpt': ('PM7 1SCF RHF', ['O 0 0 0', 'H 0.96 0 0']),
    'triplet-window.mgf': ('PM7 1SCF UHF TRIPLET', benzene),
    'cation-window.mgf': ('PM7 1SCF RHF CHARGE=1', benzene),
    'fractional-window.mgf': ('PM7 1SCF OPEN(3,2) CHARGE=1', benzene),
    'fractional.mgf': ('PM7 1SCF OPEN(2,3)', ['C 0 0 0']),
    'sparkles.mgf': ('PM7 1SCF', sparkles),
    'sparkles.gpt': ('PM7 1SCF', sparkles),
    'europium.gpt': ('PM7 1SCF SPARKLE', ['Eu 0 0 0', 'F 2.1 0 0', 'F -1 1.8 0', 'F -1 -1.8 0']),
    'copper-chloride.gpt': ('PM7 1SCF', ['Cu 0 0 0', 'Cl 2.05 0 0']),
    'noble.gpt': ('PM7 1SCF', ['Ne 0 0 0', 'He 3 0 0', 'Ar 0 4 0']),
    'periodic.gpt': ('PM7 1SCF', chain),
    'trajectory.mgf': ('PM7 DRC CYCLES=4', water),
    'indo.mgf': ('INDO 1SCF', water),
    'indo.gpt': ('INDO 1SCF', water),
}


def listed(aux, name):
    text = re.search(rf'^ {name}\[\d+\]=\n([^A-Z#]*)', aux, re.M).group(1)
    return [float(word) for word in text.split()]


expected = {}
for name, (keywords, atoms) in jobs.items():
    with tempfile.TemporaryDirectory() as scratch:
        job = pathlib.Path(scratch, 'job.mop')

        def run(more):
            job.write_text(f'{keywords} {more}\n\n\n' + '\n'.join(atoms) + '\n')
            subprocess.run(['mopac', job.name], cwd=scratch, check=True, capture_output=True)

        run('GRAPHF' if name.endswith('.mgf') else 'GRAPH')
        shutil.copy(job.with_suffix(name[-4:]), folder / name)
        if 'INDO' in keywords or 'DRC' in keywords:
            continue
        run('AUX(MOS=999) ALLVEC')
        aux = job.with_suffix('.aux').read_text()
        sets = ['ALPHA_EIGENVALUES', 'BETA_EIGENVALUES'] if 'BETA_EIGENVALUES' in aux else ['EIGENVALUES']
        expected[name] = {
            'electrons': int(re.search(r'NUM_ELECTRONS=(\d+)', aux).group(1)),
            'charges': listed(aux, 'ATOM_CHARGES'),
            'energies': [listed(aux, each) for each in sets],
        }
lines = [f' {json.dumps(name)}: {json.dumps(figures)}' for name, figures in expected.items()]
(folder / 'expected.json').write_text('{\n' + ',\n'.join(lines) + '\n}\n')
